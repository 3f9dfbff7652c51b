#pragma once

namespace levelscope {

/// What both programs do first.
///
/// Ctrl-C ends the program at once, and a file size limit is an error like a full disk: files appear only when they are
/// whole, so there is nothing to clean up. Freed memory is kept for reuse, since trials and Scotch attempts would
/// otherwise have the system clear the same pages again and again.
void setUpProcess();

}  // namespace levelscope
