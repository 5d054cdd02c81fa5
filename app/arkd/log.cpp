#include "app/arkd/log.h"

#include <spdlog/async_logger.h>
#include <spdlog/details/thread_pool.h>
#include <spdlog/sinks/stdout_sinks.h>

namespace ark::app {
namespace {

constexpr std::size_t queuedLines = 256;

}  // namespace

Log::Log(const std::string& level)
    : writer_(std::make_shared<spdlog::details::thread_pool>(queuedLines, 1)),
      logger_(std::make_shared<spdlog::async_logger>(
          "arkd", std::make_shared<spdlog::sinks::stderr_sink_mt>(), writer_,
          spdlog::async_overflow_policy::overrun_oldest)) {
    logger_->set_pattern("%Y-%m-%d %H:%M:%S.%e %l: %v");
    logger_->set_level(spdlog::level::from_str(level));
}

}  // namespace ark::app
