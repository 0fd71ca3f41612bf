"""The Python side of the peers benchmark.

peers.py WORK INPUT EDF OUTPUT writes the peer's result; without OUTPUT it prints the peer's version and median time.
INPUT and OUTPUT hold rows of little-endian doubles.
"""
import statistics
import sys
import time
import warnings

import mne
import numpy as np
import pywt
import scipy.signal
import sklearn.decomposition
import sklearn.exceptions

RUNS = 21
work, source, edf = sys.argv[1:4]
x = np.fromfile(source).reshape(4, -1)
by_sample = np.ascontiguousarray(x.T)

# Both sides run a fixed number of iterations on purpose.
warnings.simplefilter("ignore", sklearn.exceptions.ConvergenceWarning)


def band_pass():
    return scipy.signal.sosfiltfilt(scipy.signal.butter(4, [3, 100], "bandpass", fs=1000, output="sos"), x)


def wavelet():
    return pywt.waverec(pywt.wavedec(x, "db8", level=7), "db8")


def fast_ica():
    ica = sklearn.decomposition.FastICA(fun="logcosh", algorithm="parallel", whiten="unit-variance", max_iter=30, tol=0, random_state=1)
    return ica.fit_transform(by_sample).T


def read_edf():
    return mne.io.read_raw_edf(edf, preload=True, verbose="error").get_data()


function, module = {"band-pass": (band_pass, scipy), "wavelet": (wavelet, pywt), "fast-ica": (fast_ica, sklearn), "edf": (read_edf, mne)}[work]
if len(sys.argv) > 4:
    function().tofile(sys.argv[4])
else:
    start = time.perf_counter()
    while time.perf_counter() - start < 4:
        function()
    times = []
    for _ in range(RUNS):
        start = time.perf_counter()
        function()
        times.append(time.perf_counter() - start)
    print(module.__version__, statistics.median(times))
