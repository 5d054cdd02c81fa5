// Records what the head does, as JSON lines or as a picture.
#pragma once

#include <fstream>

#include "tools/arksim/table/options.h"

namespace ark::tools {

class Recorder {
public:
    /// Either path may be empty.
    Recorder(const std::string& logPath, std::string picturePath);

    /// The recorder must outlive its user.
    MachineObserver observer();
    void flush() { log_.flush(); }
    /// Draws the picture, if the knife has moved since the last one.
    void draw();

private:
    std::ofstream log_;
    std::string picturePath_;
    std::vector<Stroke> strokes_;
    std::vector<Stroke> toolStrokes_;
    std::size_t drawn_ = 0;
};

}  // namespace ark::tools
