#include "protocol/import/pdf/pdf_layers.h"

#include "protocol/import/text/words.h"

namespace ark::protocol::pdf {

Layers::Layers(const Object& catalogue) {
    const Object properties = catalogue["/OCProperties"];
    const Object usual = properties["/D"];
    usuallyOn_ = usual["/BaseState"].name() != "/OFF";
    for (const bool on : {true, false}) {
        for (const Object& layer : usual[on ? "/ON" : "/OFF"].items()) {
            states_[layer.id()] = on;
        }
    }
    for (const Object& layer : properties["/OCGs"].items()) {
        names_.push_back(asName(layer["/Name"].text()));
    }
}

bool Layers::isShown(const Object& layer) const {
    const auto state = states_.find(layer.id());
    return (state != states_.end() ? state->second : usuallyOn_) &&
           layer["/Usage"]["/Print"]["/PrintState"].name() != "/OFF";
}

bool Layers::holds(const Object& expression, std::size_t depth) const {
    if (!expression.isArray()) {
        return isShown(expression);
    }
    if (depth == Budget::deepestNesting) {
        throw InputError(coded("pdf_content_too_deep", Budget::deepestNesting));
    }
    const std::vector<Object> items = expression.items();
    if (items.size() < 2) {
        return true;
    }
    const auto on = std::count_if(items.begin() + 1, items.end(),
                                  [&](const Object& item) { return holds(item, depth + 1); });
    const std::string operation = items[0].name();
    return operation == "/And" ? on + 1 == std::ssize(items) : (on > 0) != (operation == "/Not");
}

Membership Layers::of(const Object& properties) const {
    if (const std::string title = asName(properties["/Title"].text()); !title.empty()) {
        return {title, !properties["/Visible"].isFalse() && !properties["/Printed"].isFalse()};
    }
    const std::vector<Object> layers =
        properties["/Type"].name() == "/OCMD" ? properties["/OCGs"].items() : properties.items();
    if (const Object expression = properties["/VE"]; expression.isArray()) {
        return {"", holds(expression, 0)};
    }
    if (layers.empty()) {
        return {};
    }
    const auto on =
        std::ranges::count_if(layers, [&](const Object& layer) { return isShown(layer); });
    const std::string policy = properties["/P"].name();
    return {asName(layers[0]["/Name"].text()), policy == "/AllOn"    ? on == std::ssize(layers)
                                               : policy == "/AnyOff" ? on < std::ssize(layers)
                                               : policy == "/AllOff" ? on == 0
                                                                     : on > 0};
}

}  // namespace ark::protocol::pdf
