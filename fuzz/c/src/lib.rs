//! The entry points of a fuzzing engine, over the one function that `moconform.h` asks for.

use std::cell::RefCell;
use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::io::{Write, stderr};
use std::process;

use moconform::{Fuzz, FuzzTarget, from_lines};

unsafe extern "C" {
    fn moconform_answer(request: *const c_char) -> *mut c_char;
    fn free(memory: *mut c_void);
}

thread_local! {
    static TARGET: RefCell<FuzzTarget<'static>> = RefCell::new(start());
}

fn start() -> FuzzTarget<'static> {
    let target = from_lines(answer_line).and_then(|product| Fuzz::from_env().target(product));
    target.unwrap_or_else(|error| {
        let _ = writeln!(stderr(), "error: {}", error.to_string().escape_debug());
        process::exit(2)
    })
}

fn answer_line(request: &str) -> Vec<u8> {
    // Its allocation ends with the NUL, so a sanitizer sees a read past that.
    let request = CString::new(request).expect("JSON escapes NUL");
    // SAFETY: moconform.h promises the function a C string that lives through the call.
    let reply = unsafe { moconform_answer(request.as_ptr()) };
    if reply.is_null() {
        return Vec::new();
    }
    // SAFETY: moconform.h asks for a C string from malloc, which is now ours alone.
    unsafe {
        let line = CStr::from_ptr(reply).to_bytes().to_vec();
        free(reply.cast());
        line
    }
}

/// Shakes hands before the first input, so that a wrong set-up is not taken for a crash.
#[unsafe(no_mangle)]
pub extern "C" fn LLVMFuzzerInitialize(_argc: *mut c_int, _argv: *mut *mut *mut c_char) -> c_int {
    TARGET.with(|_| 0)
}

/// Runs the case that the bytes stand for. On a find it prints that and aborts.
///
/// # Safety
///
/// Unless `size` is 0, `data` points to that many bytes.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn LLVMFuzzerTestOneInput(data: *const u8, size: usize) -> c_int {
    let bytes = match size {
        0 => &[],
        // SAFETY: the caller's promise.
        _ => unsafe { std::slice::from_raw_parts(data, size) },
    };
    if let Err(find) = TARGET.with_borrow_mut(|target| target.check(bytes)) {
        let _ = write!(stderr(), "\n{find}\n");
        process::abort();
    }
    0
}
