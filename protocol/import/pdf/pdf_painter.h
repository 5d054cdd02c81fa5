// Follows the operators of a PDF's pages, and keeps the lines and texts that they paint.
#pragma once

#include "protocol/import/pdf/pdf_layers.h"
#include "protocol/import/pdf/pdf_text.h"
#include "protocol/import/roles/canvas.h"

namespace ark::protocol::pdf {

struct Page {
    Object object;
    Object resources;
    /// From its own units to millimetres, as it is shown.
    Affine place;
    /// In millimetres.
    Box paper;
    /// From 1; it stands where other formats have a line.
    std::size_t number = 1;
    /// The file has other pages, so it may be one tile of a larger sheet.
    bool mayBeTile = false;
};

class Painter {
public:
    Painter(const Layers& layers, LineRoles& roles, const ImportOptions& options, Intake& intake)
        : layers_(layers),
          roles_(roles),
          canvas_(roles, options, intake, Canvas::Ground::Paper),
          intake_(intake) {}

    /// `outermost` may be null, or a layer for all that is on the page. Throws InputError.
    Drawing paint(const Page& page, const Layer* outermost);
    std::size_t images() const { return images_; }

private:
    struct Ink {
        std::string colour = "#000000";
        /// One number is then a tint, not a grey.
        bool spot = false;
        /// Its colourant is "None".
        bool inkless = false;
        double opacity = 1;

        bool marks() const { return opacity > 0 && !inkless; }
    };
    struct State {
        Affine place;
        Ink line;
        Ink fill;
        bool dashed = false;
        std::shared_ptr<const Window> window;
        TextStyle text;
        std::optional<Box> printArea = std::nullopt;
        /// It blends with what is under it, or is in a see-through group.
        bool blends = false;
    };
    /// What marked content is in.
    struct Scope {
        Appearance appearance;
        bool shown = true;
    };

    void run(std::string_view content, const Object& resources);
    bool build(const Operation& operation);
    bool finishPath(std::string_view name);
    bool setState(const Operation& operation, const Object& resources);
    void setColour(const Operation& operation, const Object& resources);
    void setExtendedState(const Object& state);
    void setFont(const Operation& operation, const Object& resources);
    void enter(const Membership& membership);
    void place(const Object& object, const Object& resources);
    void add(bool lined, bool filled, FillRule rule);
    void clipTo(ClipShape shape);
    void shade();
    void addPicture();

    const Layers& layers_;
    LineRoles& roles_;
    Canvas canvas_;
    Intake& intake_;
    std::map<int, std::shared_ptr<const Font>> fonts_;
    std::map<int, std::string> forms_;
    std::vector<int> openForms_;
    std::size_t shapes_ = 0;
    std::size_t images_ = 0;

    const Page* page_ = nullptr;
    Drawing drawing_;
    State state_;
    std::vector<Scope> scopes_;
    std::vector<Path> paths_;
    std::optional<FillRule> clipping_;
};

}  // namespace ark::protocol::pdf
