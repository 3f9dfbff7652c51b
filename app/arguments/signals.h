#pragma once

namespace levelscope {

/// Makes Ctrl-C end the program at once, and a file size limit an error like a full disk. Files appear only when they
/// are whole, so there is nothing to clean up.
void exitOnInterrupt();

}  // namespace levelscope
