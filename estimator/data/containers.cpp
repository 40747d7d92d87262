#include "data/number_file.hpp"

#include <fmt/format.h>

#include <array>

#include "data/text.hpp"
#include "model/error.hpp"

namespace sortscape {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kExportModel =
    "export it to ONNX, or save its weights as safetensors or .npz";
constexpr std::string_view kExportTorch =
    "save its state_dict with safetensors.torch.save_file, or export the model to ONNX";
constexpr std::string_view kExportKeras =
    "save its weights with numpy.savez(\"weights.npz\", *model.get_weights())";
constexpr std::string_view kExportLite =
    "convert it with tf2onnx (--tflite), or save its tensors as safetensors or .npz";
constexpr std::string_view kExportArrays = "save its arrays as .npy, .npz or safetensors";
constexpr std::string_view kExportTable = "save the table as CSV";
constexpr std::string_view kUnpack = "unpack it, and name the file that comes out";
constexpr std::string_view kNoNumbers = "expected a file of numbers";

struct ForeignKind {
  std::string_view sign;
  std::string_view name;
  std::string_view remedy;
  std::size_t offset = 0;
};

constexpr auto kSignatures = std::to_array<ForeignKind>({
    {"TFL3", "a TensorFlow Lite (TFLite) model", kExportLite, 4},
    {"ORTM", "an ONNX Runtime model", "name the .onnx file that it was made from", 4},
    {"ET12", "an ExecuTorch model", kExportTorch, 4},
    {"GGUF", "a GGUF model", kExportModel},
    {"\x80\x02\x8A\x0A\x6C\xFC\x9C\x46", "a PyTorch checkpoint", kExportTorch},
    {"\x80\x04\x95", "a Python pickle", kExportArrays},
    {"\x80\x05\x95", "a Python pickle", kExportArrays},
    {"\x89HDF", "an HDF5 file, as Keras .h5 files are", kExportArrays},
    {"MATLAB 5.0 MAT", "a MATLAB file", "save the array as CSV, with writematrix"},
    {"MATLAB 7.3 MAT", "a MATLAB file", "save the array as CSV, with writematrix"},
    {"CDF\x01", "a NetCDF file", kExportArrays},
    {"CDF\x02", "a NetCDF file", kExportArrays},
    {"X\n\0\0\0"sv, "an R data file", kExportTable},
    {"RDX3\nX\n", "an R data file", kExportTable},
    {"PAR1\x15", "a Parquet file", kExportTable},
    {"ARROW1\0"sv, "an Arrow (Feather) file", kExportTable},
    {"SQLite format 3\0"sv, "an SQLite database", kExportTable},
    {"\xD0\xCF\x11\xE0", "an Excel workbook", kExportTable},
    {"1AY&SY", "compressed with bzip2", kUnpack, 4},
    {"\xFD\x37zXZ", "compressed with xz", kUnpack},
    {"\x28\xB5\x2F\xFD", "compressed with Zstandard", kUnpack},
    {"\x04\x22\x4D\x18", "compressed with LZ4", kUnpack},
    {"\x1F\x8B\x08", "gzipped twice", kUnpack},
    {"7z\xBC\xAF", "a 7-Zip archive", kUnpack},
    {"ustar\0"sv, "a tar archive", kUnpack, 257},
    {"ustar  \0"sv, "a tar archive", kUnpack, 257},
    {"%PDF-", "a PDF document", kNoNumbers},
    {"\x89PNG", "a PNG picture", kNoNumbers},
    {"JFIF\0"sv, "a JPEG picture", kNoNumbers, 6},
    {"version https://git-lfs", "a Git LFS pointer", "fetch its content with `git lfs pull`"},
});

/// Zip archives, by the name of a member.
constexpr auto kZipMembers = std::to_array<ForeignKind>({
    {"/data.pkl", "a PyTorch checkpoint", kExportTorch},
    {"model.weights.h5", "a Keras model", kExportKeras},
    {"xl/workbook", "an Excel workbook (.xlsx)", kExportTable},
    {"opendocument.spreadsheet", "an OpenDocument spreadsheet", kExportTable},
    {"", "a zip archive", "unpack it, or if it is an .xlsx workbook, save the table as CSV"},
});

/// Binary files that have no signature, by the end of their name.
constexpr auto kSuffixes = std::to_array<ForeignKind>({
    {".tflite", "a TensorFlow Lite (TFLite) model", kExportLite},
    {".pb", "a Protocol Buffers file, as TensorFlow graphs are", kExportModel},
    {".data-00000-of-00001", "a TensorFlow checkpoint", kExportModel},
    {".ckpt", "a checkpoint", kExportModel},
    {".pt", "a PyTorch checkpoint", kExportTorch},
    {".pth", "a PyTorch checkpoint", kExportTorch},
    {".caffemodel", "a Caffe model", kExportModel},
    {".mlmodel", "a Core ML model", kExportModel},
    {".pdparams", "a PaddlePaddle model", kExportModel},
    {".msgpack", "a MessagePack file, as Flax models are", kExportArrays},
    {".engine", "a TensorRT engine", "name the .onnx file that it was made from"},
    {".onnx.data", "the data of an ONNX model", "name the .onnx file beside it"},
    {".onnx_data", "the data of an ONNX model", "name the .onnx file beside it"},
    {".pkl", "a Python pickle", kExportArrays},
    {".pickle", "a Python pickle", kExportArrays},
    {".joblib", "a Python pickle", kExportArrays},
    {"-ubyte", "an IDX file", kExportArrays},
});

constexpr std::string_view kExportEdges = "save its edges as a CSV file of from, to and weight";

/// By the start of the text, in lower case and without blanks.
constexpr auto kMarkups = std::to_array<ForeignKind>({
    {"{\"", "JSON with named fields", "save the numbers as a plain list, or the table as CSV"},
    {"[{\"", "JSON with named fields", "save the numbers as a plain list, or the table as CSV"},
    {"<!doctypehtml", "a web page", "download the file that it shows"},
    {"<html", "a web page", "download the file that it shows"},
    {"<?xml", "XML, as GraphML and GEXF are", kExportTable},
    {"<graphml", "a GraphML graph", kExportEdges},
    {"graph[", "a GML graph", kExportEdges},
    {"creator\"", "a GML graph", kExportEdges},
    {"*vertices", "a Pajek graph", kExportEdges},
});

[[noreturn]] void refuse_kind(const ForeignKind& kind, const std::string& file) {
  throw InputError({.file = file}, fmt::format("is {}; {}", kind.name, kind.remedy));
}

}  // namespace

void refuse_foreign(std::string_view bytes, const std::string& file) {
  for (const ForeignKind& kind : kSignatures) {
    if (bytes.size() > kind.offset && bytes.substr(kind.offset).starts_with(kind.sign)) {
      refuse_kind(kind, file);
    }
  }
  constexpr std::size_t kEnd = 1 << 16;
  const std::string_view head = bytes.substr(0, kEnd);
  const std::string_view tail = bytes.substr(bytes.size() - head.size());
  for (const ForeignKind& kind : kZipMembers) {
    const auto absent = std::string_view::npos;
    if (!bytes.starts_with("PK\x03\x04")) break;
    if (head.find(kind.sign) != absent || tail.find(kind.sign) != absent) refuse_kind(kind, file);
  }
  for (const ForeignKind& kind : kSuffixes) {
    if (has_suffix(file, kind.sign) && head.find('\0') != std::string_view::npos) {
      refuse_kind(kind, file);
    }
  }
}

void refuse_markup(std::string_view text, const std::string& file) {
  std::string start = fold_name(text.substr(0, 256));
  std::erase(start, ' ');
  for (const ForeignKind& kind : kMarkups) {
    if (start.starts_with(kind.sign)) refuse_kind(kind, file);
  }
}

bool has_suffix(const std::string& file, std::string_view suffix) {
  const std::string name = fold_name(file);
  return name.ends_with(suffix) || name.ends_with(std::string(suffix) + ".gz");
}

}  // namespace sortscape
