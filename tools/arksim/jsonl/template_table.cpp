#include "tools/arksim/jsonl/template_table.h"

namespace ark::tools {
namespace {

constexpr std::string_view banner = "arksim template controller, ready\r\n";

}  // namespace

std::vector<Fault> TemplateTable::faults() {
    return {Fault::Drop, Fault::Reboot,   Fault::PowerCut, Fault::Banner, Fault::Garble,
            Fault::Lose, Fault::LoseDone, Fault::Error,    Fault::Alarm,  Fault::Door,
            Fault::Hold, Fault::Silence,  Fault::EStop};
}

TemplateTable::TemplateTable(const MachineOptions& chosen, MachineObserver observer)
    : Controller(chosen, std::move(observer), faults(), false),
      homed_(!chosen.locked && !chosen.start) {}

void TemplateTable::takeByte(char byte) {
    if (byte == '\n') {
        takeLine(std::exchange(line_, {}));
    } else {
        line_ += byte;
    }
}

void TemplateTable::work(double seconds, bool /*moveEnded*/) {
    runDown(doorOpen_, seconds);
    runDown(emergencyStopLeft_, seconds);
    while (!steps_.empty() && motion.empty() && !held_) {
        if (steps_.front().kind == Step::Kind::Move && injectAt(options.faults, ++lineCount)) {
            break;
        }
        const Step next = steps_.front();
        steps_.pop_front();
        perform(next);
    }
    if (booting == 0 && std::exchange(greetsAfterBoot_, false)) {
        write(banner);
    }
}

void TemplateTable::perform(const Step& next) {
    switch (next.kind) {
        case Step::Kind::Move:
            motion.queue({next.to}, 60 * distance(motion.believed().xy, next.to) / next.feed,
                         lineCount);
            break;
        case Step::Kind::Lower:
            if (next.tool) {
                motion.head().switchTool(*next.tool, true);
            }
            motion.head().switchKnife(true);
            break;
        case Step::Kind::Lift:
            liftTools();
            break;
        case Step::Kind::Home:
            motion.drag({}, lineCount);
            motion.believe({});
            homed_ = true;
            happened("home");
            break;
        case Step::Kind::Done:
            if (!spend(Fault::LoseDone)) {
                say({{"event", "done"}, {"seq", next.seq}});
            }
    }
}

void TemplateTable::say(protocol::json::object line) {
    const Point at = motion.believed().xy;
    line["position"] =
        protocol::toJson(Point{std::round(at.x * 1000), std::round(at.y * 1000)} / 1000);
    line["homed"] = homed_;
    line["down"] = knifeDown();
    line["busy"] = !steps_.empty() || !motion.empty();
    if (emergencyStop()) {
        line["emergency_stop"] = true;
    }
    std::string text = protocol::toJsonLine(line);
    if (spend(Fault::Garble)) {
        text.replace(1, 3, "\xEB");
    }
    write(text + '\n');
}

void TemplateTable::dropWork() {
    motion.stop();
    steps_.clear();
    held_ = false;
}

/// The motors lose steps, and the tool stays down.
void TemplateTable::halt(std::string_view why) {
    dropWork();
    motion.displace(motion.head().at() + Axes{{0.7, -0.4}});
    homed_ = false;
    locked_ = true;
    say({{"event", "fault"}, {"error", why}});
}

bool TemplateTable::suffer(Fault fault) {
    switch (fault) {
        case Fault::Reboot:
        case Fault::PowerCut:
            dropWork();
            liftTools();
            motion.believe({});
            line_.clear();
            homed_ = locked_ = false;
            greetsAfterBoot_ = fault == Fault::Reboot;
            return true;
        case Fault::Alarm:
            halt("a limit switch was hit");
            return true;
        case Fault::EStop:
            emergencyStopLeft_ = options.faultSeconds;
            halt("the drives have lost power");
            return true;
        case Fault::Door:
        case Fault::Hold:
            held_ = true;
            doorOpen_ = fault == Fault::Door ? options.faultSeconds : 0;
            say({{"event", "held"}, {"error", fault == Fault::Door ? "door open" : "hold button"}});
            return false;
        case Fault::Banner:
            write(banner);
            return false;
        default:
            armed_.insert(fault);
            return false;
    }
}

bool TemplateTable::press(const std::string& action) {
    if (action != "estop" && action != "release") {
        return false;
    }
    emergencyStop_ = action == "estop";
    if (emergencyStop_) {
        inject(Fault::EStop);
    }
    emergencyStopLeft_ = 0;
    return true;
}

}  // namespace ark::tools
