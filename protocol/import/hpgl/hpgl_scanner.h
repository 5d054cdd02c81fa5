// Splits a plot file into its instructions.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/pattern/budget.h"

namespace ark::protocol::hpgl {

struct Instruction {
    /// Two capitals.
    std::string name;
    std::vector<double> numbers;
    /// Of a label, a comment or an encoded polyline.
    std::string_view text;
    std::size_t line = 1;
};

class Scanner {
public:
    Scanner(std::string_view text, Budget& budget) : rest_(text), budget_(budget) {}

    /// Nothing at the end of the file. Throws InputError.
    std::optional<Instruction> next();

private:
    std::string_view take(std::size_t count);
    std::string_view takeUntil(char end, const Instruction& instruction);
    void skipDeviceControl();
    void readNumbers(Instruction& instruction);

    std::string_view rest_;
    Budget& budget_;
    std::size_t line_ = 1;
    char labelEnd_ = '\x03';
};

/// One step of an encoded polyline (PE): a change of pen, or a move.
struct EncodedStep {
    std::optional<double> pen;
    double x = 0;
    double y = 0;
    bool penUp = false;
    bool absolute = false;
};

/// Throws InputError.
std::vector<EncodedStep> decodePolyline(const Instruction& instruction, Budget& budget);

}  // namespace ark::protocol::hpgl
