//! What a library without std has to bring itself.

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    #[cfg(feature = "link-check")]
    {
        unsafe extern "C" {
            safe fn vtin_a_panic_is_reachable();
        }
        vtin_a_panic_is_reachable();
    }
    loop {
        core::hint::spin_loop();
    }
}

/// Can panic, to show that the link check sees it.
#[cfg(feature = "link-check")]
#[unsafe(no_mangle)]
extern "C" fn vtin_link_check_control(index: usize) -> u8 {
    b"control"[index]
}
