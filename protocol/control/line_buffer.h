// Cuts a stream of bytes into lines.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace ark::protocol {

class LineBuffer {
public:
    void append(std::string_view bytes) { bytes_ += bytes; }
    /// The next whole line, without its LF or CR LF.
    std::optional<std::string> take();
    /// What has come and was not taken.
    std::size_t size() const { return bytes_.size(); }
    void clear() { *this = {}; }

private:
    std::string bytes_;
    std::size_t searched_ = 0;
};

}  // namespace ark::protocol
