// Keeps what is needed to show a file while it is imported.
#pragma once

#include "core/model/hide.h"
#include "core/pattern/drawing.h"
#include "protocol/svg/pattern_preview.h"

namespace ark::protocol {

/// It holds as much as was read even if the import fails, so that the user can see why.
class Survey {
public:
    std::vector<LayerUse> layers;
    std::vector<std::string> materials;

    /// Before the drawing is made into parts.
    void addSheet(const Drawing& drawing);
    /// `shift` has taken the part from where it is drawn.
    void addPart(std::size_t sheet, PartSpec part, Point shift);
    void addHide(const HideScan& hide);
    /// Marks those that have a place, with their numbers from 1.
    void addQuestions(const std::vector<Question>& questions);

    bool empty() const;
    /// Sheets are laid out in rows, since the pieces of a graded file lie on one another.
    PatternPreview preview() const;

private:
    std::vector<PatternPreview> sheets_;
};

}  // namespace ark::protocol
