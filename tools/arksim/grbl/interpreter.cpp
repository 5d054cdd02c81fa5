// The model's line protocol: the G-code that a cutting table needs, and what noise makes of it.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "tools/arksim/grbl/machine.h"

namespace ark::tools {
namespace {

constexpr double millimetresPerInch = 25.4;

/// Grbl's error numbers.
constexpr int lockedOut = 9;
constexpr int lineTooLong = 11;
constexpr int unknownCode = 20;
constexpr int noFeed = 22;
constexpr int noAxisWords = 26;
constexpr int axisWordsUnused = 31;

}  // namespace

void Machine::runLines() {
    const auto listens = [&] {
        return mode_ == Mode::Normal || mode_ == Mode::Alarm ||
               (mode_ == Mode::Critical && !isPlainGrbl());
    };
    while (listens() && !wait_ && motion.queued() < capacity_.plannerBlocks) {
        // CR and LF each end a line, so on Grbl itself CR LF earns two replies.
        const std::size_t end = buffer_.find_first_of("\r\n");
        if (end == std::string::npos) {
            return;
        }
        const std::string line = Words::bare(std::string_view(buffer_).substr(0, end));
        buffer_.erase(0, end + 1);
        runLine(line);
    }
}

void Machine::runLine(const std::string& line) {
    if (isQuery(line) ? injectAt(options.queryFaults, ++queries_)
                      : injectAt(options.faults, ++lineCount)) {
        return;
    }
    const bool repeatsError =
        isHal() && lastError_ != 0 && mode_ == Mode::Normal && !line.empty() && line[0] != '$';
    lastError_ = repeatsError ? lastError_ : execute(line);
    if (!wait_) {
        answer(lastError_);
    } else if (resetFault_ && moving()) {
        reset(std::exchange(resetFault_, std::nullopt) == Fault::Reset);
    }
}

void Machine::answer(int error) {
    const std::optional<Fault> fault = std::exchange(replyFault_, std::nullopt);
    if (error != 0) {
        happened("error");
    }
    if (fault == Fault::Garble) {
        say("o\xEB");
    } else if (fault != Fault::Lose) {
        say(error == 0 ? "ok" : fmt::format("error:{}", error));
    }
}

int Machine::execute(const std::string& line) {
    if (line.size() > capacity_.longestLine) {
        return lineTooLong;
    }
    if (line.starts_with('$')) {
        return runSystemCommand(line);
    }
    if (!line.empty() && (mode_ == Mode::Alarm || mode_ == Mode::Critical)) {
        return lockedOut;
    }
    return runGcode(Words(line));
}

bool Machine::type(const std::string& line) {
    const bool waited = wait_.has_value();
    const int error = execute(Words::bare(line));
    if (wait_ && !waited) {
        wait_->fromPanel = true;
    }
    while (line.starts_with('G') && moving()) {
        step(motion.secondsLeft());
    }
    return error == 0;
}

int Machine::setOffset(const Words& words, bool temporary) {
    // G10 L2 gives the offset itself; G10 L20 and G92 give what the head's place shall read.
    const bool direct = words.value('L') == 2.0;
    if (!words.hasAxis()) {
        return noAxisWords;
    }
    if (!temporary && !direct && words.value('L') != 20.0) {
        return unknownCode;
    }
    Axes& set = temporary ? temporary_ : stored_;
    const Axes rest = motion.goal() - (temporary ? stored_ : temporary_);
    for (std::size_t i = 0; i < axisLetters.size(); ++i) {
        if (const std::optional<double> value = words.value(axisLetters[i])) {
            set[i] = direct ? *value : rest[i] - *value;
        }
    }
    reportsToOffset_ = 0;
    return 0;
}

int Machine::runGcode(const Words& words) {
    if (const int error = words.error(options.rotary)) {
        return error;
    }
    std::vector<Switching> codes;
    for (auto [word, end] = words.mCodes(); word != end; ++word) {
        const double code = word->second;
        const bool auxiliary =
            code >= 62 && code <= 65 && (!isPlainGrbl() || !options.tools.empty());
        const bool standard = (code >= 0 && code <= 9 && code != 6) || code == 30;
        if (code != std::floor(code) ||
            !(standard || auxiliary || code == options.downCode || code == options.upCode)) {
            return unknownCode;
        }
        codes.push_back({static_cast<int>(code),
                         static_cast<int>(std::min(words.value('P').value_or(0), 1e6))});
    }
    const auto chooses = [&](int on, int off, bool before) {
        return words.code('G', {on, off}).value_or(before ? on : off) == on;
    };
    Modes next{words.code('G', {0, 1, 80}).value_or(modes_.motion),
               words.code('G', {17, 18, 19}).value_or(modes_.plane),
               words.code('G', {54, 55, 56, 57, 58, 59}).value_or(modes_.workSystem),
               chooses(20, 21, modes_.inches),
               chooses(91, 90, modes_.relative),
               chooses(93, 94, modes_.inverseTime)};
    const double feedUnit = next.inches && !next.inverseTime ? millimetresPerInch : 1;
    // An inverse-time feed holds for its own line only.
    const double keptFeed = next.inverseTime || modes_.inverseTime ? 0 : modes_.feed;
    next.feed = words.value('F').value_or(keptFeed / feedUnit) * feedUnit;
    next.spindleSpeed = words.value('S').value_or(modes_.spindleSpeed);
    const std::optional<int> offsetCode = words.code('G', {10, 92});
    if (const int error =
            offsetCode ? setOffset(words, offsetCode == 92) : queueMove(words, next)) {
        return error;
    }
    reportsToOffset_ = next.workSystem == modes_.workSystem ? reportsToOffset_ : 0;
    modes_ = next;
    if (options.laser) {
        driveTools();
    }
    bool waits = words.code('G', {4}).has_value();
    Wait wait{waits ? words.value('P').value_or(0) : 0};
    for (const Switching code : codes) {
        waits = takeCode(code, wait) || waits;
    }
    if (waits) {
        wait_ = std::move(wait);
        ranDry_ = false;
    }
    return 0;
}

int Machine::queueMove(const Words& words, const Modes& modes) {
    if (!words.hasAxis()) {
        return 0;
    }
    if (modes.motion == 80) {
        return axisWordsUnused;
    }
    if (modes.motion == 1 && modes.feed <= 0) {
        return noFeed;
    }
    const Axes from = motion.goal();
    const Axes zero = words.code('G', {53}) ? Axes{}
                      : modes.relative      ? from
                                            : workOffset(modes.workSystem);
    Axes to = from;
    for (std::size_t i = 0; i < axisLetters.size(); ++i) {
        if (const std::optional<double> value = words.value(axisLetters[i])) {
            to[i] =
                zero[i] + *value * (modes.inches && axisLetters[i] != 'A' ? millimetresPerInch : 1);
        }
    }
    // As grblHAL does by default, degrees count as millimetres.
    const double way = std::hypot(distance(from.xy, to.xy), to.z - from.z, to.a - from.a);
    const double atFeed = modes.motion == 0 ? 0 : (modes.inverseTime ? 1 : way) / modes.feed;
    if (std::exchange(ranDry_, false) && to.xy != from.xy) {
        happened("starved");
    }
    motion.queue(to, 60 * std::max(atFeed, way / rapidFeed), lineCount);
    blocks_.push_back({std::lround(std::min(words.value('N').value_or(0), 1e9)),
                       std::exchange(forNextMove_, {})});
    return 0;
}

}  // namespace ark::tools
