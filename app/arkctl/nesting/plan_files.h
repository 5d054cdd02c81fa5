// The numbered files of a plan over several hides: layout-1.json, layout-2.json and so on.
#pragma once

#include "app/arkctl/files/outputs.h"

namespace ark::app {

/// The path itself if there is one hide, or if it is no file.
std::string numbered(const std::string& path, std::size_t index, std::size_t count);

/// A picture that says it is of the plan's hide of this number, or with 0 of the whole plan.
std::string markedAsOfPlan(const std::string& svg, std::size_t number);

/// The user did not name a numbered file, so it may replace only one that we wrote. Throws
/// InputError.
void expectReplaceable(const OutputFile& file);

/// Removes what earlier plans wrote under this name, and a plan that writes `count` such files
/// will not replace. Nothing else is touched.
void removeEarlierPlan(const OutputFile& named, std::size_t count,
                       const std::vector<std::string>& inputs);

}  // namespace ark::app
