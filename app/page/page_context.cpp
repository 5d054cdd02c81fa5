#include "app/page/page_context.h"

namespace ark::app {

void PageContext::answerWith(std::function<json::object()> work, const Reply& reply) {
    worker.run(
        std::move(work), [reply](const json::object& answer) { reply.ok(answer); }, reply);
}

Draft withPlacements(const Job& job, Draft draft, std::vector<Placement> placements) {
    draft.layout =
        std::make_shared<Layout>(editedLayout(job.list, *draft.layout, std::move(placements)));
    return draft;
}

}  // namespace ark::app
