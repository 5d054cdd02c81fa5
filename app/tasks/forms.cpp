#include "app/tasks/forms.h"

#include "protocol/json/hide_json.h"
#include "protocol/json/order_json.h"

namespace ark::protocol {

json::value JsonForm<Hide>::write(const Hide& hide) {
    return toJson(hide.scan());
}

Hide JsonForm<Hide>::read(const Field& field) {
    Messages repairs;
    return {readHideScan(field), repairs};
}

json::value JsonForm<Order>::write(const Order& order) {
    json::object written;
    written["spec"] = toJson(order.spec());
    written["done"] = toValue(order.done());
    return written;
}

Order JsonForm<Order>::read(const Field& field) {
    Messages repairs;
    return Order(readOrderSpec(field["spec"]), repairs).after(fromValue<Tally>(field["done"]));
}

}  // namespace ark::protocol
