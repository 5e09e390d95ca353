// What a host provides. The compiler imports it under this file's name.

/** The size of an earlier request, which a kernel has no room to keep. */
export declare function sizeAt(position: i32): f64;
