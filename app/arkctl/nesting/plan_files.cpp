#include "app/arkctl/nesting/plan_files.h"

#include <fmt/core.h>

#include <filesystem>

#include "core/search/plan.h"
#include "hal/storage/files.h"
#include "protocol/json/field.h"

namespace ark::app {
namespace {

namespace fs = std::filesystem;

/// Who wrote a file: someone else, one of our commands, or a plan, under this very number.
enum class Author { Other, Command, Plan };

std::string withNumber(const std::string& path, std::size_t number) {
    fs::path file(path);
    return file.replace_filename(
        fmt::format("{}-{}{}", file.stem().string(), number, file.extension().string()));
}

Author authorOf(const OutputFile& file, std::size_t number) {
    if (std::error_code absent; !fs::is_regular_file(file.path, absent)) {
        return Author::Other;
    }
    try {
        const std::string bytes = hal::readFile(file.path);
        if (file.content == Content::Svg) {
            constexpr std::string_view ourHeading =
                "stroke-linejoin=\"round\" fill-rule=\"evenodd\">\n<title>";
            return bytes.ends_with(markedAsOfPlan("", number))   ? Author::Plan
                   : bytes.find(ourHeading) != std::string::npos ? Author::Command
                                                                 : Author::Other;
        }
        const protocol::json::value tree = protocol::parseJson(bytes);
        const protocol::Field layout(tree);
        if (layout.text("format", "") != "ark-layout/1" || !layout.find("method")) {
            return Author::Other;
        }
        const auto given = layout.find("number");
        return given && given->count() == number ? Author::Plan : Author::Command;
    } catch (const InputError&) {
        return Author::Other;
    }
}

}  // namespace

std::string numbered(const std::string& path, std::size_t index, std::size_t count) {
    return count == 1 || isStream(path) ? path : withNumber(path, index + 1);
}

std::string markedAsOfPlan(const std::string& svg, std::size_t number) {
    return fmt::format("{}<!-- ark-plan/{} -->\n", svg, number);
}

void expectReplaceable(const OutputFile& file) {
    if (fs::exists(file.path) && !isStream(file.path) && authorOf(file, 0) == Author::Other) {
        throw InputError(coded("output_not_ours", file.path));
    }
}

void removeEarlierPlan(const OutputFile& named, std::size_t count,
                       const std::vector<std::string>& inputs) {
    if (isStream(named.path)) {
        return;
    }
    // Beside a pile's files, any layout with a number would pass for one of them.
    const Author least = count > 1 ? Author::Command : Author::Plan;
    const auto removeIfOurs = [&](const std::string& path, std::size_t number) {
        if (authorOf({path, named.content}, number) >= least &&
            std::ranges::count(inputs, fileIdentity(path), fileIdentity) == 0) {
            fs::remove(path);
        }
    };
    for (std::size_t number = count > 1 ? count + 1 : 1; number <= mostHidesInPile; ++number) {
        removeIfOurs(withNumber(named.path, number), number);
    }
    // The name itself goes to a single hide's file, and to a pile's joint picture.
    if (count == 0 || (count > 1 && named.content == Content::Json)) {
        removeIfOurs(named.path, 0);
    }
}

}  // namespace ark::app
