//! The WebAssembly entry point. It holds no mathematics.
//!
//! An ordinary error is returned. A panic, the memory cap or a long overrun of the time allowed
//! records its reason and traps. That leaves the instance in an unknown state, so the JavaScript side
//! reads the reason from memory, and starts a new one.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::OnceCell;
use std::marker::PhantomData;
use std::rc::Rc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use num_bigint::BigInt;
use serde::de::{self, Deserialize, Deserializer};
use wasm_bindgen::prelude::*;

use crate::budget::{self, Progress};
use crate::engine::call::Call;
use crate::engine::value::{Value, ValueVisitor};
use crate::memory::{LIVE_BYTES, live_bytes};
use crate::{Engine, Error};

/// The reason for a trap at the memory cap. `js/runtime.ts` looks for this text.
const OUT_OF_MEMORY: &str = "truecurve: out of memory";

/// The reason when time has long been up, likewise.
const OUT_OF_TIME: &str = "truecurve: out of time";

/// How long a call has to notice by itself that time is up.
const GRACE_MS: f64 = 60.0;
const BYTES_PER_READING: usize = 1 << 17;

/// The address and the length of the text that says why this instance trapped; zeros until then.
static TRAP_REASON: [AtomicUsize; 2] = [const { AtomicUsize::new(0) }; 2];
static BYTES_SINCE_READING: AtomicUsize = AtomicUsize::new(0);
static MEMORY_CAP: AtomicUsize = AtomicUsize::new(usize::MAX);
static NEXT_GROWTH: AtomicUsize = AtomicUsize::new(4 << 20);

thread_local! {
    static ENGINE: Engine = Engine::new();
}

/// Prepares a new instance, whose heap may hold `memory_cap` bytes. Returns the address of
/// `TRAP_REASON`.
#[wasm_bindgen]
pub fn prepare(memory_cap: usize) -> usize {
    MEMORY_CAP.store(memory_cap, Relaxed);
    std::panic::set_hook(Box::new(|panic| trap(panic.to_string().leak())));
    TRAP_REASON.as_ptr().expose_provenance()
}

/// Ends the call without allocating or unwinding, neither of which an allocator may do.
#[cold]
fn trap(reason: &'static str) -> ! {
    TRAP_REASON[0].store(reason.as_ptr().expose_provenance(), Relaxed);
    TRAP_REASON[1].store(reason.len(), Relaxed);
    std::arch::wasm32::unreachable()
}

/// Makes one call, and answers with the JSON of `{ value }` or `{ error }`. `arguments` is an array
/// from `js/protocol.ts`, which has no cycles or getters and is not too deep.
#[wasm_bindgen]
pub fn call(name: &str, arguments: JsValue, listener: Option<js_sys::Function>) -> String {
    let dispatch = if cfg!(feature = "basic") { Engine::dispatch_basic } else { Engine::dispatch };
    let progress = listener.map(|listener| -> Progress {
        Rc::new(move |stage, fraction| {
            let outcome = listener.call2(&JsValue::UNDEFINED, &stage.into(), &fraction.into());
            outcome.map(drop).map_err(|_| Error::invalid("onProgress threw an exception"))
        })
    });
    let arguments = serde_wasm_bindgen::from_value(arguments).ok().map(|FromJs(value)| value);
    match ENGINE.with(|engine| dispatch(engine, name, &Call::new(arguments, progress)?)) {
        Ok(value) => format!("{{\"value\":{value}}}"),
        Err(error) => {
            format!(
                "{{\"error\":{}}}",
                serde_json::to_string(&error).expect("an error is plain data")
            )
        }
    }
}

/// A JavaScript value. Left to itself, serde-wasm-bindgen would refuse bigints of over 64 bits and
/// most typed arrays, so each value is looked at first.
struct FromJs(Value);

impl From<FromJs> for Value {
    fn from(value: FromJs) -> Self {
        value.0
    }
}

impl<'de> Deserialize<'de> for FromJs {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let value: JsValue = serde_wasm_bindgen::preserve::deserialize(deserializer)?;
        if let Some(number) = value.as_f64() {
            return Ok(Self(Value::Number(number)));
        }
        if let Some(integer) = value.dyn_ref::<js_sys::BigInt>() {
            // Hexadecimal digits take linear time, both to write and to read.
            let digits = integer.to_string(16).ok().and_then(|digits| digits.as_string());
            let integer = digits.and_then(|digits| BigInt::parse_bytes(digits.as_bytes(), 16));
            let integer = integer.ok_or_else(|| de::Error::custom("a bigint has no digits"))?;
            return Ok(Self(Value::Integer(integer, OnceCell::new())));
        }
        let (is_typed_array, visitor) =
            (js_sys::ArrayBuffer::is_view(&value), ValueVisitor::<Self>(PhantomData));
        let source = serde_wasm_bindgen::Deserializer::from(value);
        let read = match is_typed_array {
            true => source.deserialize_seq(visitor),
            false => source.deserialize_any(visitor),
        };
        read.map(Self).map_err(|_| de::Error::custom("this is not plain data"))
    }
}

/// The bytes of the heap that are in use.
#[wasm_bindgen(js_name = liveBytes)]
pub fn heap_in_use() -> usize {
    live_bytes()
}

/// The system's allocator, with a count of live bytes and a cap on it.
struct CappedAllocator;

#[global_allocator]
static ALLOCATOR: CappedAllocator = CappedAllocator;

/// Big-integer arithmetic cannot poll the budget, but it allocates as it goes.
#[inline]
fn watch_the_clock(allocated: usize) {
    let total = BYTES_SINCE_READING.load(Relaxed).saturating_add(allocated);
    BYTES_SINCE_READING.store(if total < BYTES_PER_READING { total } else { 0 }, Relaxed);
    if total >= BYTES_PER_READING && budget::is_overdue(GRACE_MS) {
        trap(OUT_OF_TIME);
    }
}

/// Accounts for a block that changes from `old` to `new` bytes, and never returns null.
#[inline]
fn resize(old: usize, new: usize, allocate: impl FnOnce() -> *mut u8) -> *mut u8 {
    watch_the_clock(new.saturating_sub(old));
    let live = (live_bytes() - old).saturating_add(new);
    let block = if live <= MEMORY_CAP.load(Relaxed) { allocate() } else { std::ptr::null_mut() };
    if block.is_null() {
        trap(OUT_OF_MEMORY);
    }
    LIVE_BYTES.store(live, Relaxed);
    if live > NEXT_GROWTH.load(Relaxed) {
        grow_ahead(live);
    }
    block
}

/// The host collects its garbage as the memory grows, so growing page by page takes quadratic time.
#[cold]
#[inline(never)]
fn grow_ahead(live: usize) {
    let room = live.min(MEMORY_CAP.load(Relaxed) - live) / 4;
    NEXT_GROWTH.store(live + room / 2, Relaxed);
    if let Ok(layout) = Layout::array::<u8>(room.max(1)) {
        // SAFETY: the size is not zero, and only a block that was given is handed back.
        unsafe {
            let block = std::hint::black_box(System.alloc(layout));
            if !block.is_null() {
                System.dealloc(block, layout);
            }
        }
    }
}

// SAFETY: every request goes to `System` unchanged. A refusal is a trap, which does not
// unwind. None of these may be inlined: LLVM then takes the allocator's reads of a block's
// header to be out of the block's bounds, and miscompiles them.
unsafe impl GlobalAlloc for CappedAllocator {
    #[inline(never)]
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        resize(0, layout.size(), || unsafe { System.alloc(layout) })
    }

    #[inline(never)]
    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        resize(0, layout.size(), || unsafe { System.alloc_zeroed(layout) })
    }

    #[inline(never)]
    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        resize(layout.size(), size, || unsafe { System.realloc(block, layout, size) })
    }

    #[inline(never)]
    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        LIVE_BYTES.store(live_bytes() - layout.size(), Relaxed);
        unsafe { System.dealloc(block, layout) }
    }
}
