#include "hal/process/child.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <future>
#include <system_error>

#include "core/message/error.h"
#include "hal/client/descriptor.h"

namespace ark::hal {
namespace {

using End = ChildOutcome::End;

// A sanitizer reserves terabytes at the start.
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
constexpr bool limitsMemory = false;
#else
constexpr bool limitsMemory = true;
#endif

[[noreturn]] void fail(int error, const Message& what) {
    throw Error(placed(what, std::generic_category().message(error)));
}

Descriptor aboveStandard(const Descriptor& made) {
    Descriptor moved(made ? fcntl(made.get(), F_DUPFD_CLOEXEC, STDERR_FILENO + 1) : -1);
    if (!moved) {
        fail(errno, coded("child_no_file"));
    }
    return moved;
}

/// A file in memory, to be read from its start.
Descriptor scratchFile(std::string_view content = {}) {
    Descriptor file = aboveStandard(Descriptor(memfd_create("child", MFD_CLOEXEC)));
    if (std::cmp_not_equal(pwrite(file.get(), content.data(), content.size(), 0), content.size())) {
        fail(errno, coded("child_no_file"));
    }
    return file;
}

/// The end to read, and the end to write.
std::pair<Descriptor, Descriptor> makePipe() {
    std::array ends{-1, -1};
    [[maybe_unused]] const int noticedBelow = pipe2(ends.data(), O_CLOEXEC);
    const Descriptor out(ends[0]);
    const Descriptor in(ends[1]);
    return {aboveStandard(out), aboveStandard(in)};
}

std::string contentOf(const Descriptor& file) {
    std::string text;
    std::array<char, 16'384> buffer{};
    for (ssize_t size = 0; (size = pread(file.get(), buffer.data(), buffer.size(),
                                         static_cast<off_t>(text.size()))) > 0;) {
        text.append(buffer.data(), size);
    }
    return text;
}

bool limit(decltype(RLIMIT_AS) what, rlim_t most) {
    rlimit bounds{};
    if (getrlimit(what, &bounds) != 0) {
        return false;
    }
    bounds.rlim_cur = bounds.rlim_max = std::min(most, bounds.rlim_max);
    return setrlimit(what, &bounds) == 0;
}

/// Gives this thread descriptors of its own, and only these. What it forks then never holds the
/// daemon's lock, sockets or port, not even in the moment before its program starts.
bool keepOnly(std::array<int, 4> kept) {
    std::ranges::sort(kept);
    unsigned first = STDERR_FILENO + 1;
    bool closed = close_range(kept.back() + 1, ~0U, CLOSE_RANGE_UNSHARE) == 0;
    for (const unsigned number : kept) {
        closed = closed && (first == number || close_range(first, number - 1, 0) == 0);
        first = number + 1;
    }
    return closed;
}

/// When the service as a whole runs out of memory, the kernel then ends this process first.
void goFirstWithoutMemory() {
    constexpr std::string_view highest = "1000";
    const Descriptor score(open("/proc/self/oom_score_adj", O_WRONLY | O_CLOEXEC));
    [[maybe_unused]] const ssize_t written = write(score.get(), highest.data(), highest.size());
}

/// Runs in the child, where only system calls are safe. Returns only if it fails.
void become(char* const* words, const char* folder, const ChildLimits& limits,
            const std::array<int, 3>& streams, pid_t parent) {
    goFirstWithoutMemory();
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGTERM);
    bool ready = sigprocmask(SIG_SETMASK, &blocked, nullptr) == 0 &&
                 signal(SIGXFSZ, SIG_DFL) != SIG_ERR && prctl(PR_SET_PDEATHSIG, SIGKILL) == 0 &&
                 getppid() == parent && chdir(folder) == 0;
    for (int number = 0; number < 3; ++number) {
        ready = ready && dup2(streams.at(number), number) == number;
    }
    if (ready && limit(RLIMIT_CORE, 0) && limit(RLIMIT_FSIZE, limits.fileBytes) &&
        (!limitsMemory || limit(RLIMIT_DATA, limits.memoryBytes))) {
        const std::array<char*, 1> environment{nullptr};
        execve(words[0], words, environment.data());
    }
}

double secondsNow() {
    return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch())
        .count();
}

/// Waits a moment for output, and passes its whole lines on. Returns whether there was any.
bool listen(Descriptor& output, std::string& unheard, const ChildTalk& talk) {
    constexpr int patienceMs = 10;
    pollfd wanted{output.get(), POLLIN, 0};
    if (poll(&wanted, 1, output ? patienceMs : 1) <= 0) {
        return false;
    }
    std::array<char, 16'384> buffer{};
    const ssize_t size = read(output.get(), buffer.data(), buffer.size());
    if (size <= 0) {
        output = Descriptor();
        return false;
    }
    std::size_t from = unheard.size();
    unheard.append(buffer.data(), size);
    for (std::size_t end = 0; talk.hear && (end = unheard.find('\n', from)) != std::string::npos;
         from = 0) {
        talk.hear(std::string_view(unheard).substr(0, end));
        unheard.erase(0, end + 1);
    }
    return true;
}

/// Returns when the child has ended, or with the reason why it must.
ChildOutcome supervise(pid_t child, Descriptor output, const std::future<void>& ended,
                       const ChildLimits& limits, const std::stop_token& stop,
                       const ChildTalk& talk) {
    ChildOutcome outcome;
    double heardAt = secondsNow();
    double deadline = heardAt + limits.seconds;
    for (bool asked = false; outcome.end == End::Exited;) {
        const bool gone = ended.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
        const bool heard = listen(output, outcome.out, talk);
        if (gone && !heard) {
            break;
        }
        const double now = secondsNow();
        heardAt = heard ? now : heardAt;
        if (talk.finish.stop_requested() && !std::exchange(asked, true)) {
            kill(child, SIGTERM);
            deadline = std::min(deadline, now + limits.graceSeconds);
        }
        if (stop.stop_requested()) {
            outcome.end = End::Stopped;
        } else if (outcome.out.size() > limits.fileBytes) {
            outcome.end = End::WroteTooMuch;
        } else if (!gone && (now > deadline || now > heardAt + limits.silentSeconds)) {
            outcome.end = End::TimedOut;
        }
    }
    return outcome;
}

/// Returns its status as waitpid() gives it.
int reap(pid_t child, const std::future<void>& ended) {
    kill(child, SIGKILL);
    ended.wait();
    int status = 0;
    if (waitpid(child, &status, 0) != child) {
        fail(errno, coded("child_no_wait"));
    }
    return status;
}

}  // namespace

ChildOutcome runChild(const std::filesystem::path& program,
                      const std::vector<std::string>& arguments,
                      const std::filesystem::path& folder, const ChildLimits& limits,
                      const std::stop_token& stop, const ChildTalk& talk) {
    std::vector<std::string> texts{program.string()};
    texts.insert(texts.end(), arguments.begin(), arguments.end());
    std::vector<char*> words(texts.size() + 1);
    std::ranges::transform(texts, words.begin(), [](std::string& text) { return text.data(); });
    const Descriptor input = scratchFile(talk.input);
    auto [output, childsOutput] = makePipe();
    const Descriptor complaints = scratchFile();
    const Descriptor failure = scratchFile();
    const std::array streams{input.get(), childsOutput.get(), complaints.get()};

    // A child dies with the thread that has forked it, so that thread waits for its end.
    std::promise<pid_t> forked;
    std::future<pid_t> started = forked.get_future();
    const std::future<void> ended = std::async(std::launch::async, [&, parent = getpid()] {
        const pid_t child =
            keepOnly({streams[0], streams[1], streams[2], failure.get()}) ? fork() : -1;
        if (child == 0) {
            become(words.data(), folder.c_str(), limits, streams, parent);
            const int error = errno;
            _exit(write(failure.get(), &error, sizeof error) > 0 ? 127 : 126);
        }
        forked.set_value(child < 0 ? -errno : child);
        siginfo_t how{};
        while (child > 0 && waitid(P_PID, child, &how, WEXITED | WNOWAIT) != 0 && errno == EINTR) {
        }
    });
    const pid_t child = started.get();
    if (child < 0) {
        fail(-child, coded("child_not_started", texts[0]));
    }
    childsOutput = Descriptor();

    ChildOutcome outcome;
    try {
        outcome = supervise(child, std::move(output), ended, limits, stop, talk);
    } catch (const std::exception&) {
        reap(child, ended);
        throw;
    }
    const int status = reap(child, ended);
    outcome.status = WIFEXITED(status) ? WEXITSTATUS(status) : WTERMSIG(status);
    if (outcome.end == End::Exited && !WIFEXITED(status)) {
        outcome.end = outcome.status == SIGXFSZ ? End::WroteTooMuch : End::Crashed;
    }
    if (int error = 0; pread(failure.get(), &error, sizeof error, 0) == sizeof error) {
        fail(error, coded("child_not_started", texts[0]));
    }
    outcome.err = contentOf(complaints);
    return outcome;
}

std::filesystem::path programBeside(const std::string& name) {
    return std::filesystem::read_symlink("/proc/self/exe").replace_filename(name);
}

}  // namespace ark::hal
