// Reports, pictures, exports and imports.
#pragma once

#include "app/tasks/forms.h"

namespace ark::app {

struct HistoryTask {
    static constexpr std::string_view name = "history";
    /// The rows of the answer to `history`.
    using Result = protocol::json::value;

    std::string database;
    hal::HistoryBy by = hal::HistoryBy::Hide;
    int most = 0;
};
BOOST_DESCRIBE_STRUCT(HistoryTask, (), (database, by, most))

struct PictureTask {
    static constexpr std::string_view name = "picture";
    /// SVG.
    using Result = std::string;

    Job job;
    Layout layout;
    Language language = Language::English;
};
BOOST_DESCRIBE_STRUCT(PictureTask, (), (job, layout, language))

struct ExportTask {
    static constexpr std::string_view name = "export";
    using Result = std::string;

    Job job;
    Layout layout;
    std::string settings;
    std::string format;
    std::string material;
};
BOOST_DESCRIBE_STRUCT(ExportTask, (), (job, layout, settings, format, material))

/// The texts are JSON, and stay text, since a tree would take thirty times their memory.
struct ImportResult {
    Messages warnings;
    std::optional<std::string> preview;
    /// If this is empty, there are the two below.
    Message refusal;
    std::string report;
    std::string order;
};
BOOST_DESCRIBE_STRUCT(ImportResult, (), (warnings, preview, refusal, report, order))

/// Runs in a scratch folder, whose subfolder `inputs` holds the files.
struct ImportTask {
    static constexpr std::string_view name = "import";
    static constexpr std::string_view inputs = "in";
    using Result = ImportResult;

    /// Those of `arkctl import`, but for its outputs.
    std::vector<std::string> arguments;
};
BOOST_DESCRIBE_STRUCT(ImportTask, (), (arguments))

}  // namespace ark::app
