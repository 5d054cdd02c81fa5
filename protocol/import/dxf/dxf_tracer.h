// Expands DXF entities and their blocks into a drawing.
#pragma once

#include "core/pattern/affine.h"
#include "protocol/import/dxf/dxf_file.h"
#include "protocol/import/roles/canvas.h"

namespace ark::protocol::dxf {

class Tracer {
public:
    /// With `aama`, numbered layers mean what AAMA and ASTM D6673 say.
    Tracer(const File& file, const ImportOptions& options, bool aama, Intake& intake)
        : file_(file),
          options_(options),
          aama_(aama),
          intake_(intake),
          roles_(options, intake),
          canvas_(roles_, options, intake, Canvas::Ground::None) {}

    /// Throws InputError for a layer rule that matches nothing in the file.
    void requireRulesMatched();
    /// `place` maps the entities' coordinates to millimetres. Throws InputError.
    void trace(std::span<const Entity> entities, const Affine& place, Drawing& drawing);

private:
    /// What an INSERT hands down to the entities of its block.
    struct Context {
        Affine place;
        std::string_view layer = "0";
        std::string_view lineType;
        std::string name;
        std::string colour;
    };
    struct Pen {
        protocol::Layer layer;
        /// Why the layer is left out, if it is.
        Message skipped;
        bool hidden = false;
        /// It is off, but what a block on it has on other layers still shows.
        bool passesBlocks = false;
        std::string_view lineType;
        std::string colour;
    };

    const Pen& penOf(std::string_view layer);
    void trace(const Entity& entity, const Context& context, Drawing& drawing);
    void draw(const Entity& entity, const Context& context, const Pen& pen, Drawing& drawing);
    void leaveOut(const Entity& entity, const Affine& place, const Message& why, Drawing& drawing);
    bool isDashed(std::string_view lineType) const;
    void insert(const Entity& entity, Context context, Drawing& drawing);
    void label(const Entity& entity, const Context& context, Drawing& drawing);

    const File& file_;
    const ImportOptions& options_;
    bool aama_;
    Intake& intake_;
    LineRoles roles_;
    Canvas canvas_;
    std::map<std::string_view, Pen> pens_;
    std::vector<const Block*> open_;
};

}  // namespace ark::protocol::dxf
