#include "hal/controller/grbl_stream.h"

namespace ark::hal {

std::string GrblStream::takeSendable() {
    std::string bytes;
    for (; sent_ < lines_.size(); ++sent_) {
        const protocol::GcodeLine& line = lines_[sent_];
        if (sent_ > 0 && (line.guarded || sentBytes_ + line.text.size() + 1 > room_)) {
            break;
        }
        bytes.append(line.text).push_back('\n');
        sentBytes_ += line.text.size() + 1;
    }
    return bytes;
}

std::string GrblStream::answered() {
    std::string line = std::move(lines_.front().text);
    lines_.pop_front();
    --sent_;
    sentBytes_ -= line.size() + 1;
    return line;
}

void GrblStream::clear() {
    lines_.clear();
    sent_ = sentBytes_ = 0;
}

}  // namespace ark::hal
