"""The compiled engine. Its files are one C unit, `_native`, and cannot be imported one by one."""
