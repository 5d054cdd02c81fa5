// What the simulated controllers share: the cable, the head, the clock and the panel. They do no
// I/O, and share no code with the drivers.
#pragma once

#include "tools/arksim/table/cable.h"
#include "tools/arksim/table/motion.h"

namespace ark::tools {

/// What makes the sender's port wait.
struct FlowControl {
    bool xonXoff = false;
    /// A handshake line, or TCP's own window.
    bool hardware = false;
};

class Controller {
public:
    virtual ~Controller() = default;

    void receive(std::string_view bytes) { cable.send(bytes); }
    void advance(double seconds);
    /// Seconds until it next has something to do; nothing if only input can change it.
    std::optional<double> nextEvent() const;
    std::string takeOutput();
    /// True once for each dropped link.
    bool takeHangUp() { return cable.takeHangUp(); }
    void setFlowControl(FlowControl chosen) { flowControl = chosen; }
    /// Also if a selected tool is down in its place.
    bool knifeDown() const { return motion.head().knifeDown(); }
    bool anyToolOn() const { return motion.head().anyToolOn(); }
    /// What somebody does at the machine, unseen by the sender. docs/testing.md lists the actions.
    void usePanel(const std::string& action);

protected:
    Controller(MachineOptions chosen, MachineObserver observer, std::vector<Fault> known,
               bool knifeByZ);

    virtual void takeByte(char byte) = 0;
    /// Whether a queued move may run.
    virtual bool mayMove() const = 0;
    /// The seconds left of each of its own timers; 0 for one that does not run.
    virtual std::vector<double> timers() const = 0;
    /// Runs its timers down, and then does all that it can without more time.
    virtual void work(double seconds, bool moveEnded) = 0;
    /// True if the fault takes the place of the line that brought it on.
    virtual bool suffer(Fault fault) = 0;
    /// A panel action of its own; false if it is none.
    virtual bool press(const std::string& /*action*/) { return false; }
    /// An action that nothing else has taken; false if it is refused.
    virtual bool type(const std::string& /*line*/) { return false; }
    virtual void liftTools();
    /// The position on the table that it believes in.
    virtual Axes workPosition() const { return motion.believed(); }

    bool moving() const { return !motion.empty() && mayMove(); }
    void step(double seconds);
    bool inject(Fault fault);
    /// All the faults that are planned for that count.
    bool injectAt(const std::multimap<long, Fault>& planned, long count);
    /// Nothing goes out during a silence.
    void write(std::string_view bytes);
    void happened(std::string_view event) const { observer_.happened(event, lineCount); }
    static void runDown(double& timer, double seconds) { timer = std::max(0.0, timer - seconds); }

    MachineOptions options;
    Cable cable;
    Motion motion;
    FlowControl flowControl;
    /// Of the lines, commands or moves by which faults are planned.
    long lineCount = 0;
    /// The seconds for which it still hears nothing.
    double booting = 0;

private:
    bool performAction(const std::string& action);
    void reportDamage();

    MachineObserver observer_;
    std::vector<Fault> known_;
    double silence_ = 0;
};

}  // namespace ark::tools
