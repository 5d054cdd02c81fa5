#include "hal/controller/driver.h"

#include "hal/controller/grbl_driver.h"
#include "hal/controller/hpgl_driver.h"
#include "hal/controller/template_driver.h"

namespace ark::hal {

std::unique_ptr<Driver> makeDriver(const DriverOptions& options, Wire& wire, DriverEvents& events) {
    switch (options.protocol) {
        case Protocol::JsonLines:
            return std::make_unique<TemplateDriver>(options, wire, events);
        case Protocol::Hpgl:
            return std::make_unique<HpglDriver>(options, wire, events);
        case Protocol::Grbl:
            break;
    }
    return std::make_unique<GrblDriver>(options, wire, events);
}

}  // namespace ark::hal
