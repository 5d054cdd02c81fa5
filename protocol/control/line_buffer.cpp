#include "protocol/control/line_buffer.h"

namespace ark::protocol {

std::optional<std::string> LineBuffer::take() {
    const std::size_t end = bytes_.find('\n', searched_);
    if (end == std::string::npos) {
        searched_ = bytes_.size();
        return std::nullopt;
    }
    // The line leaves with the storage, so one huge line does not pin its memory here.
    std::string line = bytes_.substr(end + 1);
    line.swap(bytes_);
    line.resize(end > 0 && line[end - 1] == '\r' ? end - 1 : end);
    searched_ = 0;
    return line;
}

}  // namespace ark::protocol
