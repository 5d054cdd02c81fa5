#include <fmt/core.h>

#include <fstream>
#include <sstream>

#include "protocol/json/hide_json.h"
#include "tools/bench/stock/program/benches.h"

namespace ark::tools {

std::string contentsOf(const std::filesystem::path& path) {
    const std::ifstream file(path, std::ios::binary);
    if (!file) {
        throw InputError(path.string() + ": cannot be read");
    }
    std::ostringstream bytes;
    bytes << file.rdbuf();
    return bytes.str();
}

Hide hideFrom(const std::filesystem::path& path) {
    Messages ignored;
    return protocol::parseHide(contentsOf(path), ignored);
}

}  // namespace ark::tools

int main(int count, char** values) {
    try {
        const std::vector<std::string> words(values + 1, values + count);
        if (words.size() == 3 && words[0] == "recognise") {
            return ark::tools::benchRecognition(words[2], std::stoi(words[1]));
        }
        if (words.size() > 5 && words[0] == "order") {
            return ark::tools::benchOrder(std::span(words).subspan(3), std::stod(words[1]),
                                          std::stoi(words[2]));
        }
        fmt::print(stderr,
                   "usage: stock_bench recognise WAYS FOLDER\n"
                   "       stock_bench order SECONDS RUNS ORDER PLAN HIDE...\n"
                   "PLAN is the output of `arkctl nest --json` for that order and those hides.\n");
    } catch (const std::exception& error) {
        std::fprintf(stderr, "stock_bench: %s\n", error.what());
    }
    return 2;
}
