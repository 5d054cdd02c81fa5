#include "protocol/import/pdf/pdf_file.h"

#include <zlib.h>

#include "protocol/import/text/words.h"
#include "protocol/text/encoding.h"

namespace ark::protocol::pdf {
namespace {

constexpr std::size_t none = std::string_view::npos;
constexpr std::size_t lastBytes = 2048;  // in which the end mark must stand
/// qpdf unpacks these without a limit, so the packed data is limited.
constexpr std::size_t mostLzwBytes = std::size_t{128} << 10;

}  // namespace

File::File(std::string_view bytes, Intake& intake) : intake_(intake) {
    if (bytes.find("%%EOF", bytes.find_last_not_of('\0') -
                                std::min(bytes.find_last_not_of('\0'), lastBytes)) == none) {
        throw InputError(coded("pdf_cut_short", bytes.size()));
    }
    limitObjectStreams(bytes);
    qpdf_silence_errors(session_.data);
    qpdf_set_suppress_warnings(session_.data, QPDF_TRUE);
    qpdf_read_memory(session_.data, "", bytes.data(), bytes.size(), "");
    check();
}

Object File::root() {
    return {*this, qpdf_get_root(session_.data)};
}

void File::check() {
    const auto detail = [&](qpdf_error error) {
        return printable(
            std::string_view(qpdf_get_error_message_detail(session_.data, error)).substr(0, 200));
    };
    if (qpdf_has_error(session_.data) == QPDF_TRUE) {
        qpdf_error error = qpdf_get_error(session_.data);
        throw InputError(qpdf_get_error_code(session_.data, error) == qpdf_e_password
                             ? coded("pdf_password")
                             : coded("pdf_broken", detail(error)));
    }
    while (qpdf_more_warnings(session_.data) == QPDF_TRUE) {
        qpdf_next_warning(session_.data);
        intake_.ask(Doubt::Unread, 0, coded("pdf_mended"));
    }
}

void File::countUnpacked(std::size_t bytes) {
    if ((unpacked_ += bytes) > mostUnpackedBytes) {
        throw InputError(coded("pdf_too_large", mostUnpackedBytes >> 20));
    }
}

bool File::inflate(std::string_view packed, std::string* plain) {
    z_stream stream{};
    if (inflateInit(&stream) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, int (*)(z_streamp)> ending(&stream, inflateEnd);
    stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));  // only read
    stream.avail_in = static_cast<uInt>(packed.size());
    std::array<char, 16'384> buffer{};
    int status = Z_OK;
    while (status == Z_OK) {
        stream.next_out = reinterpret_cast<Bytef*>(buffer.data());
        stream.avail_out = buffer.size();
        status = ::inflate(&stream, Z_NO_FLUSH);
        countUnpacked(buffer.size() - stream.avail_out);
        if (plain != nullptr) {
            plain->append(buffer.data(), buffer.size() - stream.avail_out);
        }
    }
    intake_.budget.steps(2000 + stream.total_in);
    return status == Z_STREAM_END || packed.empty();
}

/// qpdf unpacks the streams that hold objects by itself, so their size is found beforehand.
void File::limitObjectStreams(std::string_view bytes) {
    for (const std::string_view type : {"/ObjStm", "/XRef"}) {
        for (std::size_t at = 0;
             (at = bytes.find(type, at)) != none && (at = bytes.find("stream", at)) != none;) {
            at = std::min(bytes.find_first_not_of("\r\n", at + 6), bytes.size());
            inflate(bytes.substr(at), nullptr);
        }
    }
}

Object::Object(File& file, qpdf_oh handle)
    : file_(&file),
      handle_(new qpdf_oh(handle),
              [&session = file.session_](const qpdf_oh* own) {
                  qpdf_oh_release(session.data, *own);
                  delete own;
              }),
      type_(qpdf_oh_get_type_code(file.session_.data, handle)) {
    file.check();
    file.intake_.budget.steps(300);
}

int Object::id() const {
    return isNull() ? 0 : qpdf_oh_get_object_id(file_->session_.data, *handle_);
}

Object Object::operator[](const std::string& key) const {
    if (type_ != ot_dictionary && !isStream()) {
        return {};
    }
    qpdf_data data = file_->session_.data;
    return isStream() ? Object(*file_, qpdf_oh_get_dict(data, *handle_))[key]
                      : Object(*file_, qpdf_oh_get_key(data, *handle_, key.c_str()));
}

std::vector<Object> Object::items() const {
    if (!isArray()) {
        return isNull() ? std::vector<Object>() : std::vector{*this};
    }
    qpdf_data data = file_->session_.data;
    const int count = qpdf_oh_get_array_n_items(data, *handle_);
    file_->intake_.budget.steps(500 * static_cast<std::size_t>(count));
    std::vector<Object> all;
    all.reserve(count);
    for (int i = 0; i < count; ++i) {
        all.emplace_back(*file_, qpdf_oh_get_array_item(data, *handle_, i));
    }
    return all;
}

double Object::number(double otherwise) const {
    if (type_ != ot_integer && type_ != ot_real) {
        return otherwise;
    }
    const double value = qpdf_oh_get_numeric_value(file_->session_.data, *handle_);
    return std::isfinite(value) ? value : otherwise;
}

std::vector<double> Object::numbers() const {
    std::vector<double> all;
    for (const Object& item : items()) {
        all.push_back(item.number());
    }
    return all;
}

bool Object::isFalse() const {
    return type_ == ot_boolean &&
           qpdf_oh_get_bool_value(file_->session_.data, *handle_) == QPDF_FALSE;
}

std::string Object::name() const {
    return type_ == ot_name ? qpdf_oh_get_name(file_->session_.data, *handle_) : "";
}

std::string Object::text() const {
    std::string text =
        type_ == ot_string ? qpdf_oh_get_utf8_value(file_->session_.data, *handle_) : "";
    if (!text.empty()) {
        file_->intake_.budget.steps(text.size());
    }
    return text;
}

std::string Object::stored(qpdf_stream_decode_level_e level) const {
    unsigned char* bytes = nullptr;
    std::size_t size = 0;
    QPDF_BOOL filtered = QPDF_FALSE;
    qpdf_oh_get_stream_data(file_->session_.data, *handle_, level, &filtered, &bytes, &size);
    const std::unique_ptr<void, void (*)(void*)> owner(bytes, std::free);
    file_->check();
    if (level != qpdf_dl_none && filtered == QPDF_FALSE) {
        throw InputError(coded("pdf_stream_unreadable"));
    }
    file_->countUnpacked(size);
    return size == 0 ? std::string() : std::string(bytes, bytes + size);
}

/// One filter at a time, so that none can blow up what another has.
std::string Object::unpacked(const std::string& bytes, const Object& filter,
                             const Object& parameters) const {
    const std::string name = filter.name();
    if (isAmong(name, "/FlateDecode|/Fl")) {
        std::string plain;
        if (!file_->inflate(bytes, &plain)) {
            throw InputError(coded("pdf_stream_damaged"));
        }
        if (parameters["/Predictor"].number(1) == 1) {
            return plain;
        }
    } else if (!isAmong(name, "/ASCII85Decode|/A85|/ASCIIHexDecode|/AHx") &&
               bytes.size() > mostLzwBytes) {
        throw InputError(coded("pdf_stream_too_large", inQuotes(name), mostLzwBytes >> 10));
    }
    if (parameters["/Columns"].number() * parameters["/Colors"].number(1) *
                parameters["/BitsPerComponent"].number(8) >
            1e6 ||
        filter.isNull()) {
        throw InputError(coded("pdf_stream_unreadable"));
    }
    qpdf_data data = file_->session_.data;
    const Object single(*file_, qpdf_oh_new_stream(data));
    const Object given = parameters.isNull() ? single["/DecodeParms"] : parameters;
    qpdf_oh_replace_stream_data(data, *single.handle_,
                                reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size(),
                                *filter.handle_, *given.handle_);
    return single.stored(qpdf_dl_specialized);
}

std::string Object::data() const {
    if (!isStream()) {
        throw InputError(coded("pdf_stream_missing"));
    }
    std::string bytes = stored(qpdf_dl_none);
    const std::vector<Object> filters = (*this)["/Filter"].items();
    std::vector<Object> parameters = (*this)["/DecodeParms"].items();
    parameters.resize(filters.size());
    for (std::size_t i = 0; i < filters.size(); ++i) {
        bytes = unpacked(bytes, filters[i], parameters[i]);
    }
    return bytes;
}

}  // namespace ark::protocol::pdf
