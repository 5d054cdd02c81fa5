// Serves the commands to the operator's page.
#pragma once

#include "app/commands/dispatcher.h"
#include "app/commands/long_requests.h"
#include "app/page/importer.h"
#include "app/page/page_context.h"
#include "hal/web/web_server.h"

namespace ark::app {

/// It must last while the loop runs.
class Page {
public:
    /// Throws Error if it cannot listen.
    explicit Page(const Parts& parts);

    std::string url() const { return server_.url(); }

private:
    void take(hal::WebRequest message);
    void parse(std::string line, std::string file, const Reply& reply);
    void run(const Request& request, const Reply& reply);
    void publish();

    PageContext context_;
    Background& background_;
    LongRequests& longRequests_;
    Dispatcher dispatcher_;
    Importer importer_;
    hal::WebServer server_;
    json::object published_;
};

}  // namespace ark::app
