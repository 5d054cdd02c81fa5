// Runs another program under limits, so that a bad file can harm neither us nor the machine.
#pragma once

#include <filesystem>
#include <functional>
#include <stop_token>
#include <string>
#include <vector>

namespace ark::hal {

struct ChildLimits {
    double seconds = 30;
    /// Of its data and stacks. It must leave room for the daemon in the unit's MemoryMax.
    std::size_t memoryBytes = std::size_t{320} << 20;
    /// Of each file that it writes, and of each line of its output.
    std::size_t fileBytes = std::size_t{32} << 20;
    /// It is taken to hang if it writes nothing for so long.
    double silentSeconds = 1e9;
    /// From the request to finish.
    double graceSeconds = 2;
};

struct ChildTalk {
    std::string_view input;
    /// Takes each line of its output as it comes, on the calling thread.
    std::function<void(std::string_view)> hear;
    /// Sends it SIGTERM. It starts with that signal blocked, so that it misses none.
    std::stop_token finish;
};

struct ChildOutcome {
    enum class End { Exited, TimedOut, WroteTooMuch, Stopped, Crashed };

    End end = End::Exited;
    /// Its exit status, or the signal that it crashed by.
    int status = 0;
    /// What `hear` has not taken.
    std::string out;
    std::string err;
};

/// Waits for it to end. It works in `folder` at the calling thread's priority, gets none of our
/// descriptors and no environment, and dies with us. Throws Error if it cannot be started.
ChildOutcome runChild(const std::filesystem::path& program,
                      const std::vector<std::string>& arguments,
                      const std::filesystem::path& folder, const ChildLimits& limits,
                      const std::stop_token& stop, const ChildTalk& talk = {});

/// The program of this name that is installed beside the running one.
std::filesystem::path programBeside(const std::string& name);

}  // namespace ark::hal
