// Does a library's real work from bindings that are made with its name and little else.
import { spawn as start } from "node:child_process";
import { once } from "node:events";
import { afterAll } from "@jest/globals";
import { bqnCases, describeIf, folderWith, generate, has, hasPackage } from "../support/index.js";

const canBuild = has.bqn && has.gcc;

/** `environment` gives the variables that the BQN program runs with. */
function withBindings(args, setup, cases, environment = () => ({})) {
  bqnCases(async () => {
    const folder = folderWith();
    generate(folder, ...args.split(" "), "-o", "lib.bqn");
    return [folder, `⟨ffi⟩ ← l ← •Import "lib.bqn"\n${setup}`, { env: await environment() }];
  }, cases);
}

describeIf(canBuild && has.xvfb && hasPackage("gtk+-3.0")).each(["", " --shim"])(
  "GTK 3%s",
  (shim) => {
    let server;
    afterAll(() => server?.kill());

    /** Xvfb picks a free display, and prints its number once it is ready. */
    async function ownDisplay() {
      server = start("Xvfb", ["-displayfd", "1", "-nolisten", "tcp"], { stdio: "pipe" });
      server.stderr.resume();
      const [number] = await once(server.stdout, "data");
      return {
        DISPLAY: `:${String(number).trim()}`,
        GDK_BACKEND: "x11",
        DBUS_SESSION_BUS_ADDRESS: "disabled:",
        NO_AT_BRIDGE: "1",
      };
    }

    withBindings(
      `gtk/gtk.h --pkg gtk+-3.0${shim}`,
      `! l.Gtk_init_check @‿@
     window ← l.Gtk_window_new l.gtk_window_toplevel
     button ← l.Gtk_button_new_with_label "Größe"
     l.Gtk_container_add window‿button
     l.Gtk_widget_show_all window
     Handler ← {"void (*)(GtkButton *, gpointer)" ffi.Callback 𝕩}`,
      [
        [
          `seen ← ⟨⟩
         Clicked ← {𝕊 b‿data: seen ∾↩ ⟨l.Gtk_button_get_label b, ffi.Address data⟩ ⋄ l.Gtk_main_quit ⟨⟩}
         id ← l.G_signal_connect ⟨button, "clicked", Handler clicked, ffi.Pointer 7⟩
         l.G_idle_add ⟨{𝕊: l.Gtk_button_clicked button ⋄ l.g_source_remove_const}, @⟩
         l.Gtk_main ⟨⟩
         l.G_signal_handler_disconnect button‿id
         seen`,
          ["Größe", 7],
        ],
        [
          // GCallback is void (*)(void), so a bare function is given no arguments.
          `count ← 0
         id ← l.G_signal_connect ⟨button, "clicked", {𝕊: count +↩ 1}, @⟩
         l.Gtk_button_clicked¨ button‿button
         l.G_signal_handler_disconnect button‿id
         count`,
          2,
        ],
        [
          `l.G_signal_connect_swapped ⟨button, "clicked", l.gtk_widget_hide, window⟩
         before ← l.Gtk_widget_get_visible window
         l.Gtk_button_clicked button
         before ⋈ l.Gtk_widget_get_visible window`,
          [1, 0],
        ],
        ...(shim ? [["l.GTK_IS_BUTTON¨ button‿window", [1, 0]]] : []),
        [
          `l.G_signal_connect ⟨button, "clicked", Handler ⊑⟨{𝕊: !"in the handler"}⟩, @⟩
         l.Gtk_button_clicked button`,
          /^in the handler$/,
        ],
      ],
      ownDisplay,
    );
  },
);

// Mesa draws in software, and with no window.
describeIf(has.bqn && has.mesa && hasPackage("epoxy"))("OpenGL through epoxy", () => {
  withBindings(
    "epoxy/gl.h epoxy/egl.h --pkg epoxy",
    `display ← l.EglGetPlatformDisplayEXT ⟨l.egl_platform_surfaceless_mesa, @, @⟩
     ! l.EglInitialize display‿@‿@
     ! l.EglBindAPI l.egl_opengl_api
     wanted ← ⟨l.egl_surface_type, l.egl_pbuffer_bit, l.egl_renderable_type, l.egl_opengl_bit⟩
     wanted ∾↩ ⟨l.egl_red_size, 8, l.egl_alpha_size, 8, l.egl_buffer_size, 32, l.egl_none⟩
     ·‿configs‿count ← l.EglChooseConfig ⟨display, wanted, ffi.Out 256, 256, ffi.Out ⟨⟩⟩
     RedBits ← {1⊑l.EglGetConfigAttrib ⟨display, 𝕩, l.egl_red_size, ffi.Out ⟨⟩⟩}
     config ← ⊑(8=RedBits¨)⊸/ count↑configs
     surface ← l.EglCreatePbufferSurface ⟨display, config, l.egl_width‿2‿l.egl_height‿1‿l.egl_none⟩
     ! l.EglMakeCurrent ⟨display, surface, surface, l.EglCreateContext display‿config‿@‿@⟩
     Pixels ← {𝕊: ⊑l.GlReadPixels ⟨0, 0, 2, 1, l.gl_rgba, l.gl_unsigned_byte, "GLubyte" ffi.Out 8⟩}`,
    [
      [
        `l.GlClearColor 1‿0‿0.2‿1
         l.GlClear l.gl_color_buffer_bit
         Pixels @`,
        [255, 0, 51, 255, 255, 0, 51, 255],
      ],
      [
        `l.GlColor3f 0‿1‿0
         l.GlRectf 0‿¯1‿1‿1
         l.GlFinish ⟨⟩
         Pixels @`,
        [255, 0, 51, 255, 0, 255, 0, 255],
      ],
      ["l.GlEnable 1 ⋄ l.gl_invalid_enum = l.GlGetError ⟨⟩", 1],
    ],
    () => ({ LIBGL_ALWAYS_SOFTWARE: "1", MESA_SHADER_CACHE_DISABLE: "true" }),
  );
});

describeIf(has.bqn && hasPackage("libjpeg"))("libjpeg", () => {
  withBindings(
    "jpeglib.h --pkg libjpeg",
    `image ← >{⟨8×𝕩, 10×𝕨, 128⟩}⌜´ ↕¨16‿24
     # The state of the type 𝕨, which the function 𝕩 sets up, and a view of it.
     State ← {type 𝕊 create:
       view ← type ffi.View state ← ffi.New type
       "err" view.Set l.Jpeg_std_error ffi.New "struct jpeg_error_mgr"
       Create state
       state‿view
     }
     Compress ← {
       state‿view ← "struct jpeg_compress_struct" State l.jpeg_create_compress_fn
       out‿size ← ffi.New¨ "unsigned char *"‿"unsigned long"
       l.Jpeg_mem_dest state‿out‿size
       "image_height"‿"image_width"‿"input_components"‿"in_color_space" view.Set¨ (≢𝕩)∾l.jcs_rgb
       l.Jpeg_set_defaults state
       l.Jpeg_set_quality state‿95‿1
       l.Jpeg_start_compress state‿1
       l.Jpeg_write_scanlines ⟨state, "JSAMPLE"⊸ffi.Copy¨ <˘𝕩, ≠𝕩⟩
       l.Jpeg_finish_compress state
       (size.Read 0) ffi.Bytes out.Read 0
     }
     Decompress ← {
       state‿view ← "struct jpeg_decompress_struct" State l.jpeg_create_decompress_fn
       l.Jpeg_mem_src ⟨state, "JOCTET" ffi.Copy 𝕩, ≠𝕩⟩
       l.Jpeg_read_header state‿1
       l.Jpeg_start_decompress state
       shape ← view.Get¨ "output_height"‿"output_width"‿"output_components"
       row ← (×´1↓shape) ffi.New "JSAMPLE"
       >{𝕊: l.Jpeg_read_scanlines ⟨state, ⟨row⟩, 1⟩ ⋄ ⟨1↓shape, "JSAMPLE"⟩ ffi.Read row}¨ ↕⊑shape
     }`,
    [
      // A JPEG file starts with the marker FFD8, and ends with FFD9.
      ["file ← Compress image ⋄ (2↑file) ∾ (¯2↑file) ∾ (≠file)<≠⥊image", [255, 216, 255, 217, 1]],
      ["back ← Decompress Compress image ⋄ (≢back) ∾ 16>⌈´⥊|back-image", [16, 24, 3, 1]],
    ],
  );
});

describeIf(canBuild)("a socket pair", () => {
  withBindings(
    "poll.h sys/select.h sys/socket.h --shim",
    `·‿ends ← l.Socketpair ⟨l.af_unix, l.sock_stream, 0, ffi.Out 2⟩
     # What the function 𝕩 says of both ends: before data is sent, while it waits, and once it is read.
     Around ← {𝕊 ready:
       before ← Ready @
       l.Send ⟨⊑ends, "hi", 2, 0⟩
       during ← Ready @
       ·‿got ← l.Recv ⟨1⊑ends, "char" ffi.Out 2, 2, 0⟩
       ⟨before, during, got, Ready @⟩
     }
     Poll ← {𝕊:
       count‿watched ← l.Poll ⟨ffi.InOut {fd⇐ends ⋄ events⇐l.pollin}, 2, 0⟩
       count ∾ l.pollin=watched.revents
     }
     Select ← {𝕊:
       l.FD_ZERO set ← ffi.New "fd_set"
       l.FD_SET_fn¨ ends⋈¨set
       count ← l.Select ⟨1+⌈´ends, set, @, @, ffi.In {tv_sec⇐0}⟩
       count ∾ l.FD_ISSET¨ ends⋈¨set
     }`,
    ["poll", "select"].map((name) => [`Around ${name}`, [[0, 0, 0], [1, 0, 1], "hi", [0, 0, 0]]]),
  );
});

describeIf(has.bqn && hasPackage("libxml-2.0"))("libxml2's allocator", () => {
  withBindings("libxml/tree.h --pkg libxml-2.0", "", [
    ['p ← l.XmlMemStrdup "text" ⋄ ⟨ffi.Str p, l.XmlFree p⟩', ["text", null]],
    [
      `·‿free‿malloc‿realloc‿strdup ← l.XmlMemGet 4⥊<ffi.Out ⟨⟩
       freed ← ⟨⟩
       l.XmlMemSetup ⟨{freed ∾↩ <ffi.Str 𝕩}, malloc, realloc, strdup⟩
       l.XmlFree l.XmlStrdup "text"
       l.XmlMemSetup free‿malloc‿realloc‿strdup
       freed`,
      ["text"],
    ],
  ]);
});

describeIf(has.bqn && hasPackage("python3-embed"))("embedded Python", () => {
  withBindings("Python.h --pkg python3-embed", "l.Py_Initialize ⟨⟩", [
    [`l.PyRun_SimpleString "import _ctypes, os; assert os.environ['PATH']"`, 0],
    [
      `ctypes ← l.PyImport_ImportModule "_ctypes"
       l.PyLong_AsLong l.PyObject_GetAttrString ctypes‿"RTLD_GLOBAL"`,
      256,
    ],
  ]);
});
