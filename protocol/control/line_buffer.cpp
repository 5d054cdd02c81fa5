#include "protocol/control/line_buffer.h"

#include <utility>

namespace ark::protocol {

std::optional<std::string> LineBuffer::take() {
    const std::size_t end = bytes_.find('\n', searched_);
    if (end == std::string::npos) {
        searched_ = bytes_.size();
        return std::nullopt;
    }
    // Only a line that fills much of the storage leaves with it, so that a huge line is not copied
    // and a short one pins nothing.
    std::string line;
    if (end > bytes_.capacity() / 4) {
        line = std::exchange(bytes_, bytes_.substr(end + 1));
    } else {
        line = bytes_.substr(0, end);
        bytes_.erase(0, end + 1);
    }
    line.resize(end > 0 && line[end - 1] == '\r' ? end - 1 : end);
    searched_ = 0;
    return line;
}

}  // namespace ark::protocol
