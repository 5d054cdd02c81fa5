#include "app/arkctl/files/inputs.h"

#include <iostream>

#include "app/cli/console.h"
#include "hal/storage/files.h"
#include "protocol/json/hide_json.h"
#include "protocol/json/layout_json.h"
#include "protocol/json/order_json.h"

namespace ark::app {
namespace {

template <class Parse>
auto load(const std::string& path, Parse&& parse) {
    const std::string bytes = hal::readFile(path);
    Warnings warnings;
    auto result = within(path, warnings, [&](Warnings& own) { return parse(bytes, own); });
    printWarnings(warnings);
    return result;
}

}  // namespace

Hide loadHide(const std::string& path) {
    return load(path, protocol::parseHide);
}

Order loadOrder(const std::string& path) {
    return load(path, protocol::parseOrder);
}

Layout loadLayout(const std::string& path, const Order& order) {
    return load(path, [&](std::string_view bytes, Warnings& warnings) {
        return protocol::readLayout(protocol::Field(protocol::parseJson(bytes)), order, warnings);
    });
}

void writeResult(const std::string& path, std::string_view bytes) {
    if (path.empty() || path == "-") {
        std::cout << bytes;
    } else {
        hal::writeFile(path, bytes);
    }
}

}  // namespace ark::app
