// A DXF file taken apart into groups, entities, blocks and layers.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/pattern/drawing.h"

namespace ark::protocol::dxf {

struct Group {
    std::string_view value;
    int code = 0;
    /// Of the value.
    std::uint32_t line = 0;

    /// Each throws InputError.
    double number() const;
    int integer() const;
};

struct Entity {
    /// The first is the group 0 that gives the type.
    std::span<const Group> groups;
    /// Of a POLYLINE.
    std::span<const Entity> vertices;

    std::string_view type() const { return groups[0].value; }
    std::size_t line() const { return groups[0].line; }
    const Group* find(int code) const;
    std::string_view text(int code) const;
    double number(int code, double otherwise) const;
    int integer(int code, int otherwise = 0) const;
    /// Each throws InputError if a group is missing.
    double number(int code) const;
    Point point(int code) const;
    /// Every x of this code, with the y that follows it.
    std::vector<Point> points(int code) const;
};

struct Block {
    std::string_view name;
    std::size_t line = 0;
    Point base;
    std::vector<Entity> entities;
    /// Its entities are in another file.
    bool external = false;
};

struct Layer {
    bool hidden = false;
    std::string_view lineType;
    bool plotted = true;
    std::string_view name;
    /// Groups 62 and 420; the latter is negative if absent.
    int colour = 7;
    int trueColour = -1;
    /// Unlike one that is only off, it hides all of a block that is inserted on it.
    bool frozen = false;
};

/// Its views point into itself, so it stays where it is made.
class File {
public:
    /// Text or binary. Throws InputError.
    File(std::string_view bytes, const std::string& encoding, Intake& intake);
    File(const File&) = delete;
    File& operator=(const File&) = delete;

    /// $INSUNITS.
    int units = 0;
    /// Both by folded name.
    std::map<std::string, Layer> layers;
    std::map<std::string, Block> blocks;
    std::vector<Entity> entities;
    /// Whether each linetype that has a pattern has gaps in it, by folded name.
    std::map<std::string, bool> lineTypes;

    /// The handles of the dictionaries by which an INSERT is clipped.
    std::set<std::string_view> clipFilters;

    /// The one that an INSERT names. Throws InputError.
    const Block& blockOf(const Entity& insert) const;

private:
    void readGroups();
    void readSections();
    void readSection(std::span<const Entity> section);

    std::string text_;
    std::vector<Group> groups_;
    std::vector<Entity> records_;
};

bool isBinary(std::string_view bytes);
/// The same groups as text, one code or value a line. Throws InputError.
std::string binaryToText(std::string_view bytes);

/// A name or TEXT value with its \U+ escapes undone.
std::string unescaped(std::string_view text);
/// What a TEXT, ATTRIB or MTEXT says, without formatting; lines end in a line feed.
std::string wordsOf(const Entity& entity);

}  // namespace ark::protocol::dxf
