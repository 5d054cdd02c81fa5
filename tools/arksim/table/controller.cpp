#include "tools/arksim/table/controller.h"

#include <algorithm>

#include "core/model/input_error.h"

namespace ark::tools {

Controller::Controller(MachineOptions chosen, MachineObserver observer, std::vector<Fault> known,
                       bool knifeByZ)
    : options(std::move(chosen)),
      cable(options),
      motion(Head(options, observer, knifeByZ)),
      observer_(std::move(observer)),
      known_(std::move(known)) {}

std::optional<double> Controller::nextEvent() const {
    std::optional<double> next = cable.nextByte();
    const auto consider = [&](bool applies, double seconds) {
        if (applies) {
            next = std::min(next.value_or(seconds), seconds);
        }
    };
    consider(moving(), moving() ? motion.secondsLeft() : 0);
    consider(silence_ > 0, silence_);
    consider(booting > 0, booting);
    for (const double left : timers()) {
        consider(left > 0, left);
    }
    return next;
}

void Controller::advance(double seconds) {
    for (auto next = nextEvent(); next && *next <= seconds; next = nextEvent()) {
        step(*next);
        seconds -= *next;
    }
    step(seconds);
}

void Controller::step(double seconds) {
    const bool moveEnded = moving() && motion.pass(seconds);
    runDown(silence_, seconds);
    runDown(booting, seconds);
    work(seconds, moveEnded);
    const std::optional<char> byte = cable.pass(seconds);
    reportDamage();
    if (byte && booting == 0) {
        takeByte(*byte);
        work(0, false);
    }
}

void Controller::reportDamage() {
    for (const std::string& damage : cable.takeDamage()) {
        happened("noise " + damage);
    }
}

std::string Controller::takeOutput() {
    reportDamage();
    return cable.takeReplies();
}

void Controller::write(std::string_view bytes) {
    if (silence_ == 0) {
        cable.reply(bytes);
    }
}

bool Controller::inject(Fault fault) {
    happened("fault:" + faultName(fault));
    if (fault == Fault::Silence) {
        silence_ = options.faultSeconds;
    } else if (fault == Fault::Drop) {
        cable.drop(0.5);  // which can leave half a line in the buffer
    } else if (fault == Fault::PowerCut) {
        cable.drop(0);
    }
    if (fault == Fault::Reboot || fault == Fault::PowerCut) {
        booting = options.bootSeconds;
    }
    return suffer(fault);
}

bool Controller::injectAt(const std::multimap<long, Fault>& planned, long count) {
    const auto [first, last] = planned.equal_range(count);
    return std::count_if(first, last, [&](const auto& entry) { return inject(entry.second); }) > 0;
}

void Controller::liftTools() {
    motion.head().switchKnife(false);
    motion.head().switchToolsOff();
}

void Controller::usePanel(const std::string& action) {
    bool done = false;
    try {
        done = press(action) || performAction(action) || type(action);
    } catch (const InputError&) {
        done = false;
    }
    if (!done) {
        happened("error");
    }
    work(0, false);
    happened("panel");
}

bool Controller::performAction(const std::string& action) {
    const std::string verb = action.substr(0, action.find(' '));
    const std::string rest = action.substr(std::min(verb.size() + 1, action.size()));
    const Axes place = motion.head().at();
    if (const std::optional<Fault> fault = findFault(action, known_)) {
        inject(*fault);
    } else if (verb == "fault") {
        const auto [count, planned] = parseFault(rest, known_);
        options.faults.emplace(lineCount + count, planned);
    } else if (verb == "noise") {
        cable.addNoise(parseNoise(rest));
    } else if (verb == "reply-noise") {
        cable.addReplyNoise(parseNoise(rest));
    } else if (verb == "change") {
        cable.addChange(parseChange(rest));
    } else if (verb == "place") {
        motion.displace(parsePlace(rest, place));
    } else if (verb == "turn") {
        motion.displace({place.xy, place.z, parsePlace("0,0,0," + rest, place).a});
    } else if (verb == "align") {
        int mask = 0;
        for (std::size_t i = 0; i < axisLetters.size(); ++i) {
            mask |= rest.find(axisLetters[i]) != std::string::npos ? 1 << i : 0;
        }
        motion.displace(place.with(mask, workPosition()));
    } else if (action == "count") {
        happened("count " + cable.counts());
    } else if (action == "lift") {
        liftTools();
    } else {
        return false;
    }
    return true;
}

}  // namespace ark::tools
