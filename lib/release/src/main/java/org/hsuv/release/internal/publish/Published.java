package org.hsuv.release.internal.publish;

import java.util.List;
import org.hsuv.core.internal.shared.note.Note;
import org.hsuv.release.internal.stored.Manifest;

/**
 * The release that a run ended with.
 *
 * @param folder the release's own folder, as a path or URI to show
 * @param reused whether it was there already, so that nothing was added
 * @param notes those of the release, and any about the folder
 */
public record Published(
    Manifest manifest, String folder, boolean reused, List<Note> notes, Ruling ruling) {}
