#include "tools/arksim/program/simulation.h"

#include <fmt/core.h>
#include <poll.h>

#include <array>
#include <chrono>
#include <csignal>

#include "app/cli/values.h"
#include "core/model/checks.h"
#include "protocol/control/line_buffer.h"
#include "tools/arksim/program/port.h"
#include "tools/arksim/program/recorder.h"

namespace ark::tools {
namespace {

// A signal handler can reach nothing else.
// NOLINTNEXTLINE(cppcoreguidelines-avoid-non-const-global-variables)
volatile std::sig_atomic_t stopAsked = 0;

/// The signals arrive only while the port waits, so none is missed.
void catchStopSignals() {
    sigset_t stops;
    sigemptyset(&stops);
    for (const int signal : {SIGTERM, SIGINT}) {
        std::signal(signal, [](int) { stopAsked = 1; });
        sigaddset(&stops, signal);
    }
    sigprocmask(SIG_BLOCK, &stops, nullptr);
    std::signal(SIGPIPE, SIG_IGN);
}

/// Performs the lines that have come on standard input. False at its end.
bool readPanel(protocol::LineBuffer& lines, Controller& controller) {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    if (poll(&input, 1, 0) <= 0) {
        return true;
    }
    std::array<char, 256> block{};
    const ssize_t count = read(STDIN_FILENO, block.data(), block.size());
    lines.append({block.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0))});
    while (const std::optional<std::string> line = lines.take()) {
        controller.usePanel(*line);
    }
    return count > 0;
}

}  // namespace

MachineTool parseTool(const std::string& flag, std::string_view text, std::string_view shape,
                      bool selected) {
    MachineTool tool{.selected = selected};
    const std::array fields{&tool.name, &tool.on, &tool.off};
    std::string_view rest = text;
    for (long i = 0; i < std::ranges::count(shape, ':'); ++i) {
        const std::size_t colon = rest.find(':');
        if (colon == 0 || colon == std::string_view::npos) {
            throw InputError(fmt::format("{} {}: expected {}", flag, text, shape));
        }
        *fields.at(i) = rest.substr(0, colon);
        rest.remove_prefix(colon + 1);
    }
    tool.offset = app::parsePair(flag, std::string(rest));
    checkPoint(tool.offset, flag);
    return tool;
}

void Simulation::addFlags(app::Command command, std::vector<Fault> known,
                          const std::string& counted) {
    known_ = std::move(known);
    command.option("--listen", listen_, "tcp:HOST:PORT (0 picks a port), or serial:PATH for a pty")
        .shownAs("ADDRESS")
        .showDefault();
    command.option("--record", record_, "Each move and event, as JSON lines").shownAs("FILE");
    command.option("--svg", svg_, "The knife's paths, drawn when it rests").shownAs("FILE");
    command.option("--speed", speed_, "Times faster than a real table").showDefault();
    command.option("--baud", options.baud, "Of the link; 0 for no limit").showDefault();
    command.option("--start", start_, "Where the head truly stands when it is switched on")
        .shownAs("X,Y[,Z[,A]]");
    command.option("--scale", scale_, "Millimetres that X and Y truly move for one").shownAs("XxY");
    command.option("--skew", options.skew, "Degrees by which Y leans towards +X")
        .shownAs("DEGREES");
    command
        .option("--fault", faults_, fmt::format("At the n-th {}: {}", counted, faultNames(known_)))
        .shownAs("KIND@N");
    command.option("--fault-time", options.faultSeconds, "Real seconds of a fault that lasts")
        .showDefault();
    command
        .option("--boot-time", options.bootSeconds, "Real seconds that a reboot or power-cut takes")
        .showDefault();
    command.option("--noise", noise_, "Lose the n-th byte that comes, or flip one of its bits")
        .shownAs("lose@N|flip@N");
    command.option("--reply-noise", replyNoise_, "The same for the n-th byte that it sends")
        .shownAs("lose@N|flip@N");
    command.option("--seed", options.seed, "Picks the bits that are flipped").showDefault();
    command.option("--change", changes_, "Turn the n-th OLD that comes into NEW, or into nothing")
        .shownAs("OLD/NEW[@N]");
    command.flag("--panel", panel_, "Take faults and an operator's actions from standard input");
}

MachineOptions Simulation::checkedOptions() const {
    MachineOptions all = options;
    checkRange(speed_, 0.01, 1e6, "--speed");
    checkRange(all.baud, 0, 1e7, "--baud");
    checkRange(all.faultSeconds, 0, 86'400, "--fault-time");
    checkRange(all.bootSeconds, 0, 86'400, "--boot-time");
    all.scale = app::parsePair("--scale", scale_);
    checkRange(all.scale.x, 0.1, 10, "--scale");
    checkRange(all.scale.y, 0.1, 10, "--scale");
    checkRange(all.skew, -45, 45, "--skew");
    all.faultSeconds *= speed_;
    all.bootSeconds *= speed_;
    if (!start_.empty()) {
        all.start = parsePlace(start_, all.home());
    }
    for (const std::string& fault : faults_) {
        all.faults.insert(parseFault(fault, known_));
    }
    std::ranges::transform(noise_, std::back_inserter(all.noise), parseNoise);
    std::ranges::transform(replyNoise_, std::back_inserter(all.replyNoise), parseNoise);
    std::ranges::transform(changes_, std::back_inserter(all.changes), parseChange);
    return all;
}

int Simulation::run(const Make& make) const {
    using Clock = std::chrono::steady_clock;
    constexpr double shortestSleep = 1e-4;
    constexpr double restBeforeDrawing = 1;
    catchStopSignals();
    const MachineOptions all = checkedOptions();
    Recorder recorder(record_, svg_);
    const std::unique_ptr<Controller> controller = make(all, recorder.observer());
    Port port(listen_);
    fmt::print("{}\n", port.address());
    std::fflush(stdout);
    protocol::LineBuffer panelLines;
    bool panel = panel_;
    for (auto last = Clock::now(); stopAsked == 0;) {
        const std::string output = controller->takeOutput();
        recorder.flush();
        port.write(output);
        if (controller->takeHangUp()) {
            port.hangUp();
        }
        const std::optional<double> next = controller->nextEvent();
        const std::string bytes =
            port.read(next ? std::max(*next / speed_, shortestSleep) : restBeforeDrawing,
                      panel ? STDIN_FILENO : -1);
        const auto now = Clock::now();
        const double passed = std::chrono::duration<double>(now - last).count();
        last = now;
        controller->advance(passed * speed_);
        panel = panel && readPanel(panelLines, *controller);
        if (!bytes.empty()) {
            controller->setFlowControl(bridged ? FlowControl{} : port.flowControl());
        }
        controller->receive(bytes);
        controller->advance(0);
        if (!next && passed >= restBeforeDrawing) {
            recorder.draw();
        }
    }
    recorder.draw();
    return app::exitDone;
}

}  // namespace ark::tools
