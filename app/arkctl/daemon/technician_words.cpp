#include "app/arkctl/daemon/technician_words.h"

#include <fmt/chrono.h>

#include "app/cli/console.h"
#include "protocol/json/message_json.h"
#include "protocol/text/encoding.h"

namespace ark::app {

namespace {

using protocol::Field;

std::string trafficLines(const Field& holder, std::size_t most) {
    const std::vector<Field> traffic = holder["traffic"].elements();
    std::string words;
    for (std::size_t i = traffic.size() - std::min(most, traffic.size()); i < traffic.size(); ++i) {
        const double time = traffic[i]["time"].number();
        words += fmt::format("{:%T}.{:03} {} {}\n", fmt::localtime(static_cast<std::time_t>(time)),
                             static_cast<int>(std::fmod(time, 1) * 1000),
                             traffic[i]["direction"].text() == "sent" ? '>' : '<',
                             traffic[i]["bytes"].text());
    }
    return words;
}

}  // namespace

std::string traceWords(const Field& answer) {
    return trafficLines(answer, std::numeric_limits<std::size_t>::max());
}

std::string faultWords(const Field& fault, std::size_t mostLines) {
    return trafficLines(fault, mostLines) +
           fmt::format("{:%F %T} {}\n",
                       fmt::localtime(static_cast<std::time_t>(fault["time"].number())),
                       protocol::printable(inLocalWords(protocol::messageIn(fault, "message"))));
}

std::string faultListWords(const Field& answer) {
    std::string words;
    for (const Field& fault : answer["faults"]["last"].elements()) {
        words += faultWords(fault, std::numeric_limits<std::size_t>::max()) + '\n';
    }
    return words + inLocalWords(protocol::messageIn(answer, "finding")) + '\n';
}

std::string testCutWords(const Field& answer) {
    const Point size = answer["size"].point();
    return localText("answer_test_figure", size.x, size.y, length(size));
}

std::string controllerSettingWords(const Field& answer) {
    std::string words;
    for (const auto& setting : answer["settings"].members()) {
        words +=
            fmt::format("${}={}\n", std::string(setting.key()), Field(setting.value()).number());
    }
    return words;
}

}  // namespace ark::app
