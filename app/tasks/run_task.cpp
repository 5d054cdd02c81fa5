#include "app/tasks/run_task.h"

namespace ark::app {
namespace {

using End = hal::ChildOutcome::End;

Message wordsFor(const hal::ChildOutcome& outcome, const hal::ChildLimits& limits) {
    switch (outcome.end) {
        case End::TimedOut:
            return coded("task_hung");
        case End::WroteTooMuch:
            return coded("task_too_large", limits.fileBytes >> 20);
        case End::Stopped:
            return coded("task_stopped");
        case End::Crashed:
            return coded("task_crashed", outcome.status);
        case End::Exited:
            break;
    }
    return coded("task_ended", outcome.status);
}

hal::ChildOutcome runWorker(std::string_view name, const hal::ChildTalk& talk,
                            const TaskControl& control) {
    try {
        return hal::runChild(hal::programBeside("arkworker"), {std::string(name)}, control.folder,
                             control.limits, control.abandon, talk);
    } catch (const std::exception& error) {
        throw TaskFailure(messageOf(error), End::Crashed);
    }
}

}  // namespace

protocol::json::value runTaskNamed(std::string_view name, const std::string& task,
                                   const TaskControl& control) {
    std::optional<protocol::json::value> result;
    TaskLine said;
    const auto hear = [&](std::string_view text) {
        if (text.empty()) {
            return;
        }
        protocol::json::value line = protocol::parseJson(text);
        said = protocol::fromValue<TaskLine>(protocol::Field(line));
        if (protocol::json::value* const given = line.as_object().if_contains("result")) {
            result = std::move(*given);
        } else if (const auto step = protocol::Field(line).find("progress");
                   step && control.onProgress) {
            control.onProgress(*step);
        }
    };
    const hal::ChildOutcome outcome = runWorker(name, {task, hear, control.finish}, control);
    if (result) {
        return std::move(*result);
    }
    if (said.error.code() == "out_of_memory") {
        throw TaskFailure(coded("task_out_of_memory", control.limits.memoryBytes >> 20),
                          End::Exited);
    }
    if (said.error.empty()) {
        throw TaskFailure(wordsFor(outcome, control.limits), outcome.end);
    }
    if (said.badInput) {
        throw InputError(said.error);
    }
    throw Error(said.error);
}

void expectPartsOf(const CutList& list, const std::vector<Placement>& placements) {
    if (std::ranges::any_of(placements, [&](const Placement& placement) {
            return placement.part >= list.parts().size();
        })) {
        throw Error(coded("task_unknown_part"));
    }
}

}  // namespace ark::app
