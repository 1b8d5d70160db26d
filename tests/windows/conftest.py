"""These tests install the add-in, so they run only in the throwaway profile of .ci/windows."""

import os

collect_ignore_glob = [] if os.environ.get("XLROD_THROWAWAY_PROFILE") else ["test_*.py"]
