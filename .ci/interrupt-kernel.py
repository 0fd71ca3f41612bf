"""Run in a workspace: Jupyter's stop button must end a sweep and leave the kernel alive."""
import signal

from jupyter_client.manager import start_new_kernel

# A job started in the background ignores SIGINT, and the kernel's launcher would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)
manager, client = start_new_kernel(kernel_name=".net-csharp", startup_timeout=300)
errors = []


def interrupt_at_progress(message):
    if message["msg_type"] == "update_display_data":
        manager.interrupt_kernel()
    elif message["msg_type"] == "error":
        errors.append(message["content"]["evalue"])


def run(code):
    return client.execute_interactive(code, output_hook=interrupt_at_progress, timeout=300)["content"]["status"]


try:
    assert run('#load "setup.csx"\nusing FecgKit.Notebooks;\nvar kept = 1;') == "ok", errors
    run('Sweep.Over("n", Enumerable.Range(0, 5000), "x", n => { System.Threading.Thread.Sleep(50); return n; })')
    assert errors and errors[0].startswith("Interrupted after"), errors
    assert run("kept") == "ok", errors
    print(errors[0])
finally:
    client.stop_channels()
    manager.shutdown_kernel(now=True)
    del client, manager
