#include "app/service/machine_notes.h"

#include "protocol/json/field.h"

namespace ark::app {
namespace {

namespace json = protocol::json;
using protocol::Field;
using protocol::GrblPosition;

json::object written(const GrblPosition& position) {
    return {{"x", position.xy.x}, {"y", position.xy.y}, {"z", position.z}, {"a", position.a}};
}

GrblPosition readPosition(const Field& position) {
    return {{position["x"].number(), position["y"].number()},
            position["z"].number(),
            position.number("a", 0)};
}

}  // namespace

std::string toText(const MachineNotes& notes) {
    json::object object;
    if (notes.memory.restingAt) {
        object["resting_at"] = written(*notes.memory.restingAt);
    }
    if (notes.memory.erased) {
        object["erased_offset"] = written(notes.memory.erased->was);
        object["left_offset"] = written(notes.memory.erased->left);
    }
    object["tool_lowered"] = notes.memory.toolLowered;
    object["zeros_known"] = notes.memory.zerosKnown;
    if (notes.memory.bladeOffset) {
        object["blade_offset"] = *notes.memory.bladeOffset;
    }
    if (notes.calibratedOffset) {
        object["calibrated_offset"] = protocol::toJson(*notes.calibratedOffset);
    }
    return protocol::toJsonLine(object);
}

MachineNotes parseMachineNotes(std::string_view text) {
    const json::value tree = protocol::parseJson(text.empty() ? "{}" : text);
    const Field fields(tree);
    MachineNotes notes;
    if (const auto resting = fields.find("resting_at")) {
        notes.memory.restingAt = readPosition(*resting);
    }
    if (const auto erased = fields.find("erased_offset")) {
        notes.memory.erased = {readPosition(*erased), readPosition(fields["left_offset"])};
    }
    notes.memory.toolLowered = fields.flag("tool_lowered", false);
    notes.memory.zerosKnown = fields.flag("zeros_known", false);
    if (const auto offset = fields.find("blade_offset")) {
        notes.memory.bladeOffset = offset->number();
    }
    if (const auto offset = fields.find("calibrated_offset")) {
        notes.calibratedOffset = offset->point();
    }
    return notes;
}

}  // namespace ark::app
