#pragma once

#include "io/text/line_scanner.h"

namespace levelscope {

/// Names formats that are not read, which would otherwise be refused for a puzzling cause or even pass for edge lists.
/// The scanner is at the file's first filled line. Throws FileError.
void refuseForeignFormat(const LineScanner& firstLine);

}  // namespace levelscope
