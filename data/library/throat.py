"""Opens a motor, changes its throat, and fires it.

    python3 throat.py motor.burn "12 mm"
"""
import os
import sys
from ctypes import CDLL, Structure, byref, c_bool, c_char, c_char_p, c_double, c_int, c_void_p

PEAK_PRESSURE = 0  # of BlFigure, in summary.h


class Error(Structure):
    _fields_ = [("status", c_int), ("path", c_char * 128), ("message", c_char * 1024)]


class Handle(c_void_p):
    """A subclass stays a pointer, where c_void_p would come back as an int."""


bl = CDLL("libburnline.so.0")
bl.bl_motor_load.restype = bl.bl_simulate.restype = bl.bl_summary_new.restype = Handle
bl.bl_motor_set.restype = c_bool
bl.bl_summary_figure.restype = c_double
bl.bl_summary_designation.restype = c_char_p

error = Error()
motor = bl.bl_motor_load(os.fsencode(sys.argv[1]), None, byref(error))
results = (motor and bl.bl_motor_set(motor, b"nozzle.throat-diameter", sys.argv[2].encode(), byref(error))
           and bl.bl_simulate(motor, None, None, byref(error)))
bl.bl_part_free(motor)
if not results:
    sys.exit(error.message.decode())

summary = bl.bl_summary_new(results)
pressure = bl.bl_summary_figure(summary, PEAK_PRESSURE)
print(f"{bl.bl_summary_designation(summary).decode()}, peak pressure {pressure:.0f} Pa")
bl.bl_summary_free(summary)
bl.bl_results_unref(results)
