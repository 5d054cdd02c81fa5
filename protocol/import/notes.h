// Texts such as "Piece Name: vamp" and "Quantity: 2" that stand on a sheet of parts.
#pragma once

#include "core/pattern/drawing.h"

namespace ark::protocol {

/// Of a text "Key: value" that AAMA defines: the key in lower case without spaces; else empty.
/// All spellings of "material" give that one.
std::string noteKey(std::string_view text);
std::string noteValue(std::string_view text);
/// "2", or "1,1" for right and left. Throws InputError.
Copies parseCopies(std::string_view text, std::size_t line);

/// Takes the texts such as "Material: calf" off a sheet, and gives them without their key.
std::vector<Label> takeMaterialNotes(Drawing& sheet);

/// What those say of each part of the sheet.
std::vector<std::string> materialsOfParts(const std::vector<Label>& notes,
                                          const std::vector<Ring>& outlines, Intake& intake);

/// In a drawing that names pieces this way, those notes become the names and quantities, and
/// other texts name nothing. Throws InputError.
void readNotes(Drawing& sheet, bool aama, Intake& intake);

}  // namespace ark::protocol
