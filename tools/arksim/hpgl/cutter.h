// A model of an HPGL cutter, after the programming manuals of the HP 7470A and 7475A.
#pragma once

#include "tools/arksim/table/controller.h"

namespace ark::tools {

/// Plain knows no ESC sequences, and Mute answers no query either.
enum class CutterDialect { Hp, Plain, Mute };

struct CutterOptions {
    std::size_t bufferBytes = 1024;
    double unitsPerMm = 40;
    CutterDialect dialect = CutterDialect::Hp;
};

/// With `homing` it drives to its origin when the power returns. Without, its origin is then where
/// the head stands.
class Cutter final : public Controller {
public:
    Cutter(const MachineOptions& chosen, CutterOptions model, MachineObserver observer);

    static std::vector<Fault> faults();

private:
    /// What a loss of power takes.
    struct Memory {
        std::string buffer;
        /// The command and the ESC sequence that are half read.
        std::string command;
        std::string escape;
        bool relative = false;
        /// Centimetres a second.
        double speed = 10;
        bool initialised = true;
        int error = 0;
        int linkError = 0;
        bool owesBufferSize = false;
        std::size_t xoffThreshold = 0;
        std::string xon;
        std::string xoff;
        bool xoffSent = false;
    };

    // cutter.cpp: the link, the buffer and the faults.
    void takeByte(char byte) override;
    bool mayMove() const override { return true; }
    std::vector<double> timers() const override { return {offlineLeft_}; }
    void work(double seconds, bool moveEnded) override;
    bool suffer(Fault fault) override;
    bool press(const std::string& action) override;
    bool takeEscapeByte(char byte);
    void runEscape(char letter, std::string_view parameters);
    void shakeHands();
    void answer(const std::string& text);
    std::size_t freeBytes() const { return model_.bufferBytes - memory_.buffer.size(); }
    bool offline() const { return offline_ || offlineLeft_ > 0; }

    // plotting.cpp: the HPGL commands.
    void readCommands();
    void runCommand(const std::string& command);
    bool answerQuery(std::string_view name);
    void plot(const std::vector<double>& numbers);
    void refuse(int error);

    CutterOptions model_;
    Memory memory_;
    bool offline_ = false;
    double offlineLeft_ = 0;
    bool cutsOff_ = false;
    std::string lastBytes_;
    std::optional<Fault> replyFault_;
};

}  // namespace ark::tools
