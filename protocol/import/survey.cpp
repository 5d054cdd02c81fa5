#include "protocol/import/survey.h"

#include "core/pattern/figures.h"

namespace ark::protocol {
namespace {

/// Fine enough for a picture, however large the line.
std::vector<Point> pointsOf(const Path& path) {
    return flattened(path, 0.02 + longSide(contourBounds(path)) / 5000);
}

void addRing(PatternPreview& sheet, Ink ink, Ring ring) {
    if (!ring.empty()) {
        ring.push_back(ring.front());
        sheet.lines.push_back({ink, std::move(ring)});
    }
}

void append(PatternPreview& whole, PatternPreview more, Point shift) {
    for (PatternPreview::Line& line : more.lines) {
        for (Point& p : line.points) {
            p = p + shift;
        }
        whole.lines.push_back(std::move(line));
    }
    for (PatternPreview::Name& name : more.names) {
        whole.names.push_back({name.at + shift, std::move(name.text)});
    }
    for (PatternPreview::Name& question : more.questions) {
        whole.questions.push_back({question.at + shift, std::move(question.text)});
    }
}

}  // namespace

void Survey::addSheet(const Drawing& drawing) {
    PatternPreview& sheet = sheets_.emplace_back();
    for (const Path& path : drawing.unused) {
        sheet.lines.push_back({Ink::Skipped, pointsOf(path)});
    }
    for (const Stroke& stroke : drawing.strokes) {
        sheet.lines.push_back({Ink::Skipped, pointsOf(stroke.path)});
    }
    // AAMA marks every vertex with a point.
    std::erase_if(sheet.lines, [&](const PatternPreview::Line& line) {
        return line.points.size() == 1 && !drawing.name.empty();
    });
}

void Survey::addPart(std::size_t sheet, PartSpec part, Point shift) {
    constexpr std::array markInks{Ink::Notch, Ink::Drill, Ink::Slit, Ink::Line};
    PatternPreview shown;
    const Box box = contourBounds(part.outline);
    addRing(shown, Ink::Outline, pointsOf(part.outline));
    for (const Contour& hole : part.holes) {
        addRing(shown, Ink::Hole, pointsOf(hole));
    }
    for (const PartZone& zone : part.zones) {
        addRing(shown, Ink::Zone, pointsOf(zone.outline));
    }
    for (Mark& mark : part.marks) {
        shown.lines.push_back(
            {markInks.at(static_cast<std::size_t>(mark.kind)), std::move(mark.path)});
    }
    if (part.grain) {
        const Point half = direction(*part.grain) * (shortSide(box) / 4);
        shown.lines.push_back({Ink::Grain, {box.centre() - half, box.centre() + half}});
    }
    shown.names.push_back({box.centre(), std::move(part.id)});
    append(sheets_.at(sheet), std::move(shown), -shift);
}

void Survey::addHide(const HideScan& hide) {
    PatternPreview& sheet = sheets_.back();
    addRing(sheet, Ink::Hide, hide.outline);
    for (const Ring& defect : hide.defects) {
        addRing(sheet, Ink::Defect, defect);
    }
    for (const QualityZone& zone : hide.zones) {
        addRing(sheet, Ink::Zone, zone.outline);
        sheet.names.push_back({bounds(zone.outline).centre(), std::to_string(zone.quality)});
    }
}

void Survey::addQuestions(const std::vector<Question>& questions) {
    for (std::size_t i = 0; i < questions.size(); ++i) {
        if (const Question& question = questions[i];
            question.at && question.sheet < sheets_.size()) {
            sheets_[question.sheet].questions.push_back({*question.at, std::to_string(i + 1)});
        }
    }
}

bool Survey::empty() const {
    return std::ranges::all_of(sheets_,
                               [](const PatternPreview& sheet) { return sheet.lines.empty(); });
}

PatternPreview Survey::preview() const {
    if (sheets_.size() == 1) {
        return sheets_[0];
    }
    double covered = 0;
    for (const PatternPreview& sheet : sheets_) {
        covered += sheet.bounds().width() * sheet.bounds().height();
    }
    const double rowWidth = 1.5 * std::sqrt(covered);
    const double gap = rowWidth / 50;
    PatternPreview whole;
    Point corner;  // the upper left of the next sheet
    double rowHeight = 0;
    for (const PatternPreview& sheet : sheets_) {
        const Box box = sheet.bounds();
        if (corner.x > 0 && corner.x + box.width() > rowWidth) {
            corner = {0, corner.y - rowHeight - gap};
            rowHeight = 0;
        }
        append(whole, sheet, corner - Point{box.low.x, box.high.y});
        corner.x += box.width() + gap;
        rowHeight = std::max(rowHeight, box.height());
    }
    return whole;
}

}  // namespace ark::protocol
