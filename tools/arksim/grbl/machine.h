// A model of a Grbl 1.1 table, traps included, without I/O. It shares no code with the driver.
#pragma once

#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/geometry/point.h"

namespace ark::tools {

enum class Fault {
    Drop,        ///< the link closes, and queued moves run on
    Reset,       ///< while a dwell waits: ALARM:3, the false ok, a banner
    QuietReset,  ///< the same out of a hold, so with no alarm
    Reboot,      ///< the position becomes zero
    Error,       ///< the line is refused, and those behind it run
    Alarm,       ///< a hard limit: silent until a reset
    Door,
    Hold,  ///< the machine's own hold button
    Lose,  ///< the line's reply
    Garble,
    Silence,
};

std::vector<std::string> faultNames();

struct MachineOptions {
    bool homing = true;
    /// Powers up in Alarm, as Grbl does with homing enabled.
    bool locked = false;
    bool rotary = false;
    /// The M-code numbers that work the knife. Without them it is down at Z below 0.
    std::optional<int> downCode;
    std::optional<int> upCode;
    /// Bytes reach it no faster than this; 0 for no limit.
    double baud = 115200;
    /// By the number of the line that brings each on, from 1.
    std::multimap<long, Fault> faults;
    /// How long a door stays open, or a silence lasts.
    double faultSeconds = 1;
};

/// A straight piece of the knife's true path.
struct Stroke {
    Point from;
    Point to;
    bool down = false;
    double heading = 0;
    long line = 0;
};

struct MachineObserver {
    std::function<void(const Stroke&)> moved;
    /// "hold", "reset", "home", "overflow", "starved", "error", an M-code or a fault's name.
    std::function<void(std::string_view event, long line)> happened;
};

class Machine {
public:
    Machine(MachineOptions options, MachineObserver observer);

    void receive(std::string_view bytes) { wire_.insert(wire_.end(), bytes.begin(), bytes.end()); }
    void advance(double seconds);
    /// Seconds until it next has something to do; nothing if only input can change it.
    std::optional<double> nextEvent() const;
    std::string takeOutput();
    /// True once for each dropped link.
    bool takeHangUp();
    bool knifeDown() const { return options_.downCode ? codeDown_ : at_.z < 0; }

private:
    static constexpr std::size_t receiveBytes = 128;
    static constexpr std::size_t plannerBlocks = 15;

    enum class Mode { Normal, Hold, Door, Homing, Alarm, Critical };
    struct Axes {
        Point xy;
        double z = 0;
        double a = 0;
    };
    struct Block {
        Axes to;
        double seconds = 0;
        long line = 0;
    };
    /// A line that is answered once the planner is empty and `seconds` more have passed.
    struct Wait {
        double seconds = 0;
        std::vector<int> codes;
    };
    using Words = std::multimap<char, double>;

    void takeByte(char byte);
    void runLines();
    void step(double seconds);
    void finishBlock();
    void finishWait();
    bool moving() const { return !planner_.empty() && (mode_ == Mode::Normal || braking_ > 0); }
    bool waitRuns() const;
    void stopFor(Mode mode);
    void reset(bool alarms);
    void dropQueues();
    void report();
    void say(std::string_view line);
    void answer(int error);
    /// True if the fault takes the line's place.
    bool inject(Fault fault);

    void runLine(const std::string& line);
    /// These return Grbl's error number, or 0.
    int runSystemCommand(const std::string& line);
    int runGcode(const Words& words);
    int queueMove(const Words& words);

    MachineOptions options_;
    MachineObserver observer_;
    std::deque<char> wire_;
    double byteDue_ = 0;
    std::string buffer_;
    std::string output_;
    long line_ = 0;

    Mode mode_ = Mode::Normal;
    std::deque<Block> planner_;
    std::optional<Wait> wait_;
    Axes at_;
    Axes blockStart_;
    /// The true position less the one it believes in.
    Point slip_;
    bool codeDown_ = false;
    bool rapid_ = true;
    bool relative_ = false;
    bool inverseTime_ = false;
    double feed_ = 0;
    bool ranDry_ = false;

    double braking_ = 0;
    double doorOpen_ = 0;
    double silence_ = 0;
    std::optional<Fault> replyFault_;
    std::optional<Fault> resetFault_;
    bool hangUp_ = false;
};

}  // namespace ark::tools
