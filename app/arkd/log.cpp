#include "app/arkd/log.h"

#include <spdlog/async_logger.h>
#include <spdlog/details/thread_pool.h>
#include <spdlog/sinks/rotating_file_sink.h>
#include <spdlog/sinks/stdout_sinks.h>

#include "app/diagnosis/log_files.h"

namespace ark::app {
namespace {

constexpr std::size_t queuedLines = 256;

}  // namespace

Log::Log(const Settings& settings)
    : writer_(std::make_shared<spdlog::details::thread_pool>(queuedLines, 1)),
      logger_(std::make_shared<spdlog::async_logger>(
          "arkd", std::make_shared<spdlog::sinks::stderr_sink_mt>(), writer_,
          spdlog::async_overflow_policy::overrun_oldest)) {
    std::string trouble;
    try {
        logger_->sinks().push_back(std::make_shared<spdlog::sinks::rotating_file_sink_mt>(
            logFile(settings), logFileBytes, 1));
    } catch (const spdlog::spdlog_ex& error) {
        trouble = error.what();
    }
    logger_->set_pattern("%Y-%m-%d %H:%M:%S.%e %l: %v");
    logger_->set_level(spdlog::level::from_str(settings.logLevel));
    logger_->flush_on(spdlog::level::debug);
    if (!trouble.empty()) {
        logger_->warn("`arkctl logs` will show nothing new: {}", trouble);
    }
}

}  // namespace ark::app
