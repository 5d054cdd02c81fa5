// A PDF file's objects and streams, as qpdf finds and decrypts them.
#pragma once

#include <qpdf/qpdf-c.h>

#include <memory>

#include "core/pattern/drawing.h"

namespace ark::protocol::pdf {

constexpr std::size_t mostUnpackedBytes = std::size_t{64} << 20;

class File;

/// Asked for what it does not have, an object gives null or an empty value. The file must outlive
/// it. Every call may throw InputError, for a broken file or one over budget.
class Object {
public:
    Object() = default;
    Object(File& file, qpdf_oh handle);

    bool isNull() const { return type_ == ot_null; }
    bool isArray() const { return type_ == ot_array; }
    bool isStream() const { return type_ == ot_stream; }
    /// 0 unless it is an indirect object.
    int id() const;

    /// Of a dictionary or a stream. Keys and names start with a slash.
    Object operator[](const std::string& key) const;
    /// Of an array; of anything else but null, that alone.
    std::vector<Object> items() const;
    double number(double otherwise = 0) const;
    std::vector<double> numbers() const;
    bool isFalse() const;
    std::string name() const;
    /// As UTF-8.
    std::string text() const;
    /// Of a stream, unpacked.
    std::string data() const;

private:
    std::string stored(qpdf_stream_decode_level_e level) const;
    std::string unpacked(const std::string& bytes, const Object& filter,
                         const Object& parameters) const;

    File* file_ = nullptr;
    std::shared_ptr<const qpdf_oh> handle_;
    qpdf_object_type_e type_ = ot_null;
};

class File {
public:
    /// The bytes must outlive it. Throws InputError.
    File(std::string_view bytes, Intake& intake);

    Object root();

private:
    friend class Object;

    struct Session {
        qpdf_data data = qpdf_init();

        Session() = default;
        Session(const Session&) = delete;
        Session& operator=(const Session&) = delete;
        ~Session() { qpdf_cleanup(&data); }
    };

    /// Takes up what qpdf has had to say since the last call.
    void check();
    void countUnpacked(std::size_t bytes);
    /// False if the data is broken.
    bool inflate(std::string_view packed, std::string* plain);
    void limitObjectStreams(std::string_view bytes);

    Session session_;
    Intake& intake_;
    std::size_t unpacked_ = 0;
};

}  // namespace ark::protocol::pdf
