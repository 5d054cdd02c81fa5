// Preloaded into the daemon, this makes two calls wait as they do on a stalled serial port and a
// dead name server: for as long as the file named by ARK_STALL exists. A call that waits empties
// it.
#include <dlfcn.h>
#include <netdb.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>

namespace {

void stall() {
    const char* const file = std::getenv("ARK_STALL");
    while (file != nullptr && truncate(file, 0) == 0) {
        usleep(10'000);
    }
}

template <class Function>
Function* original(const char* name) {
    return reinterpret_cast<Function*>(dlsym(RTLD_NEXT, name));
}

}  // namespace

extern "C" int close(int descriptor) {
    const int before = errno;
    if (isatty(descriptor) != 0) {
        stall();
    }
    errno = before;
    return original<int(int)>("close")(descriptor);
}

extern "C" int getaddrinfo(const char* host, const char* service, const addrinfo* hints,
                           addrinfo** found) {
    stall();
    return original<int(const char*, const char*, const addrinfo*, addrinfo**)>("getaddrinfo")(
        host, service, hints, found);
}
