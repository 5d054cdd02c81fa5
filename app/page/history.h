// Undo and redo for the hide on the table.
#pragma once

#include <deque>
#include <memory>

#include "core/editing/markup.h"

namespace ark::app {

/// One state of the operator's work. Cheap to copy.
struct Draft {
    std::shared_ptr<const Markup> markup = std::make_shared<Markup>();
    std::shared_ptr<const Layout> layout = std::make_shared<Layout>();
};

class History {
public:
    explicit History(Draft first = {}) : drafts_{std::move(first)} {}

    const Draft& current() const { return drafts_[at_]; }
    /// The draft so many steps after the current one, or before it; null if there is none.
    const Draft* peek(int steps) const;
    void go(int steps);
    /// Drops what could be redone, and the oldest drafts when they take too much memory.
    void push(Draft draft);

private:
    std::deque<Draft> drafts_;
    std::size_t at_ = 0;
};

}  // namespace ark::app
