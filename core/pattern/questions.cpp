#include "core/pattern/questions.h"

#include <algorithm>

namespace ark {
namespace {

constexpr std::size_t mostQuestions = 100;
constexpr std::ptrdiff_t mostOfAKind = 20;

/// As it is typed in a shell.
std::string flagOf(const Answer& answer) {
    const bool plain = answer.value.find_first_of(" \"$&()*;<>?[\\`|!#~{'") == std::string::npos;
    std::string value;
    for (const char c : answer.value) {
        value += c == '\'' ? "'\\''" : std::string(1, c);
    }
    return "--" + answer.option + (plain ? " " + value : " '" + value + "'");
}

}  // namespace

Answer layerAnswer(std::string_view layer, std::string_view role) {
    return {coded("answer_role." + std::string(role)), "layer",
            std::string(layer).append("=").append(role)};
}

std::vector<Answer> Question::answers() const {
    std::vector<Answer> all = others;
    if (!kind.empty()) {
        all.push_back({coded("answer_accept"), "accept", std::string(kind)});
    }
    return all;
}

Message Question::inFull() const {
    Message flags;
    for (const Answer& answer : answers()) {
        const Message flag = coded("answer_flag", flagOf(answer), answer.words);
        flags = flags.empty() ? flag : coded("answer_or", flags, flag);
    }
    return coded("question_in_full", what, flags);
}

bool Questions::ask(Question question) {
    if (accepted.contains(question.kind)) {
        return false;
    }
    question.what = source.empty() ? question.what : placed(source, question.what);
    if (std::ranges::count(open, question.what, &Question::what) > 0) {
        return true;
    }
    if (open.size() < mostQuestions &&
        std::ranges::count(open, question.kind, &Question::kind) < mostOfAKind) {
        open.push_back(std::move(question));
    } else {
        ++unlisted;
    }
    return true;
}

void Questions::requireAnswered() const {
    Messages all;
    for (const Question& question : open) {
        all.push_back(coded("question_numbered", all.size() + 1, question.inFull()));
    }
    if (!all.empty()) {
        throw InputError(coded("questions_for_import", joined(all, "; ")));
    }
}

void ask(Questions* questions, const Question& question, Messages& warnings) {
    if (questions == nullptr) {
        throw InputError(question.inFull());
    }
    if (!questions->ask(question)) {
        warnings.push_back(question.what);
    }
}

}  // namespace ark
