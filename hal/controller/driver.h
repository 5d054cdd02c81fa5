// The one interface to a motion controller. A driver does no I/O of its own: bytes and time reach
// it through Wire and WireEvents, so it can be tested against a model.
#pragma once

#include <map>
#include <memory>

#include "core/toolpath/verified_cut.h"
#include "protocol/gcode/gcode_writer.h"
#include "protocol/gcode/grbl_position.h"
#include "protocol/hpgl/hpgl_writer.h"

namespace ark::hal {

/// A driver's way to its controller.
class Wire {
public:
    virtual ~Wire() = default;
    virtual void send(std::string_view bytes) = 0;
    /// Bytes that have not left this computer.
    virtual std::size_t unsent() = 0;
    /// Asks for one call of wake(), in place of any earlier request.
    virtual void wakeIn(double seconds) = 0;
    /// Seconds on a steady clock.
    virtual double now() const = 0;
    /// Closes the link, which reports disconnected() later and then tries again.
    virtual void hangUp(const Message& why) = 0;
};

/// What happens on the link.
class WireEvents {
public:
    virtual ~WireEvents() = default;
    virtual void connected() = 0;
    virtual void disconnected(const Message& why) = 0;
    virtual void received(std::string_view bytes) = 0;
    virtual void wake() = 0;
};

enum class ControllerState {
    Offline,
    Stopping,  ///< being brought to rest with empty queues, as on every new connection
    Ready,
    Busy,
    Homing,
};

/// Millimetres by which two reports of one place may differ.
constexpr double positionTolerance = 0.01;

/// A work offset that a reset has erased, and the one that it left in its place.
struct ErasedOffset {
    protocol::GrblPosition was;
    protocol::GrblPosition left;

    friend bool operator==(const ErasedOffset&, const ErasedOffset&) = default;
};

/// What a driver must still know after a restart of the daemon. Lengths are millimetres.
struct ControllerMemory {
    /// Where the head last stood still, in machine coordinates.
    std::optional<protocol::GrblPosition> restingAt;
    std::optional<ErasedOffset> erased;
    /// A tool has been lowered, or is about to be, and no lift has been confirmed since.
    bool toolLowered = false;
    /// The zeros of Z and A were known at restingAt, and the head has not been sent off since.
    bool zerosKnown = false;
    /// The work offset of a tangential knife's axis when it was last homed, in degrees.
    std::optional<double> bladeOffset;

    friend bool operator==(const ControllerMemory&, const ControllerMemory&) = default;
};

struct ControllerStatus {
    ControllerState state = ControllerState::Offline;
    /// Why it is offline.
    Message detail = coded("controller_not_connected_yet");
    /// From a daemon's first start, and after each doubt, until home() has succeeded.
    bool needsHome = false;
    /// The driver cannot lift a tool, or cannot know that it is up. Nothing moves until
    /// confirmToolsUp(), or until the driver can lift it again.
    bool toolMayBeDown = false;
    /// Its emergency stop was pressed when it last reported.
    bool emergencyStop = false;
    /// By an alarm: it takes no move until it is homed or unlocked.
    bool locked = false;
    bool doorOpen = false;
    /// It has reported that a hold or its door stopped it; resume() lets it go on.
    bool held = false;
    /// A hold was asked for and has not been reported yet. The driver repeats it.
    bool holding = false;
    std::optional<Point> position;
    /// Z, if it reports that.
    std::optional<double> height;
    /// What it calls itself, if it has said.
    std::string identity;
    /// Counts its answers to poll(), and to the driver's own polling.
    std::uint64_t reports = 0;
    /// Why it needs homing, if that is not plain from a fault.
    Message doubtCause;
    /// How its own settings contradict ours, as the code "remedied" with the cause and the remedy
    /// for its values. Nothing moves meanwhile.
    Message contradiction;
    Messages cautions;
    /// Of the table's coordinates from the machine's.
    std::optional<Point> workOffset;
    /// Its own numbered settings.
    std::map<int, double> settings;
    /// Counts the times that the four above were read; 0 if its protocol has no such thing.
    std::uint64_t setupReads = 0;
    ControllerMemory memory;
};

/// "X1.000 Y2.000 Z3.000".
std::string describe(const protocol::GrblPosition& position);
/// Why a controller's settings, work offset or position forbid a cut; empty if they do not. Its
/// code is "remedied".
Message objectionToCutting(const ControllerStatus& controller);
/// "the work offset has changed from ... to ..."; empty if it has not, or either is unknown.
Message offsetChange(const ControllerStatus& controller, const std::optional<Point>& expected);

/// What is known of a part that a driver has finished with.
enum class Proof { Cut, Sent };

/// What a driver reports of its tasks.
class DriverEvents {
public:
    virtual ~DriverEvents() = default;
    virtual void partDone(Proof proof) = 0;
    /// The end of finish(), jog(), unlock() or configure().
    virtual void finished() = 0;
    /// The machine paused by itself.
    virtual void held(const Message& why) = 0;
    /// The work in hand is given up, and the driver is stopping the machine.
    virtual void failed(const Message& why) = 0;
    /// `remark` says why not, or what the operator should check.
    virtual void homed(bool done, const Message& remark) = 0;
    virtual void controllerChanged() = 0;
};

/// One placed template, valid during the call it is given to.
struct PartTask {
    const VerifiedCut& cut;
    /// Index into its toolpath.
    std::size_t step = 0;
    Feeds feeds;
    /// The work offset under which the hide was located.
    std::optional<Point> workOffset = std::nullopt;

    const CutList& list() const { return cut.verified().job().list; }
    PartPath path() const { return cut.path(step); }
    /// Index into the layout's placements.
    std::size_t piece() const { return cut.sequence().at(step); }
    const Placement& placement() const { return cut.verified().layout().placements.at(piece()); }
};

/// One task at a time, given only in the state Ready. No event is raised during these calls.
class Driver : public WireEvents {
public:
    virtual const ControllerStatus& status() const = 0;
    /// The first part after a stop is preceded by lifting the knife and starting the vacuum.
    virtual void cut(const PartTask& task) = 0;
    /// Ends the job: parks and stops the vacuum.
    virtual void finish() = 0;
    /// The same while leather that is yet to be cut lies on the table, so it must not be advanced.
    virtual void finishInPlace() { finish(); }
    /// `here` accepts the present position of every axis that the controller cannot home.
    virtual void home(bool here) = 0;
    /// Lifts the knife, then moves. Only a driver that reports a height is given one to go to.
    virtual void jog(const Jog& jog) = 0;
    /// Clears an alarm without moving. The position stays in doubt.
    virtual void unlock() = 0;
    /// Changes one of the settings that its status lists, and reads it back.
    virtual void configure(int /*number*/, double /*value*/) {}

    /// These may be called in any state.
    /// Asks for a report, and at rest for its setup; false if it is offline or its protocol has
    /// none.
    virtual bool poll() = 0;
    virtual void hold() = 0;
    virtual void resume() = 0;
    /// Stops, forgets the task, and lifts every tool if that is safe.
    virtual void abort() = 0;
    virtual void distrustPosition() = 0;
    /// The operator has seen that every tool is up. It is called just before home().
    virtual void confirmToolsUp() {}
    /// Before the first connection.
    virtual void recall(const ControllerMemory& memory) = 0;
};

enum class Protocol { Grbl, JsonLines, Hpgl };

struct DriverOptions {
    Protocol protocol = Protocol::Grbl;
    protocol::GcodeDialect gcode;
    protocol::HpglDialect hpgl;
    /// Unanswered bytes that Grbl may be sent.
    std::size_t receiveBuffer = 127;
    Point tableSize;
    /// The rest are seconds.
    double pollInterval = 0.2;
    double timeout = 3;
    double homingTimeout = 120;
    /// How long a board that reboots when its port is opened is sent nothing.
    double bootTime = 0;
};

std::unique_ptr<Driver> makeDriver(const DriverOptions& options, Wire& wire, DriverEvents& events);

}  // namespace ark::hal
